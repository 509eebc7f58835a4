/* The assignments of loops.net, in C. It prints that model's BOUGHT. */
#include <stdio.h>

enum { ORDERS = 200000, STOCKS = 100, KINDS = 4 };

int main(void)
{
    static double stock[STOCKS + 1], use[STOCKS + 1][KINDS + 1];
    double total = 0;
    for (int i = 1; i <= STOCKS; i++)
        for (int j = 1; j <= KINDS; j++)
            use[i][j] = i * j % 7;
    for (int order = 1; order <= ORDERS; order++) {
        int kind = 1 + order % KINDS, lowest = 1;
        for (int i = 1; i <= STOCKS; i++) {
            stock[i] = .99 * stock[i] - use[i][kind] / 2;
            if (stock[i] < 0 && use[i][kind] > 1) {
                stock[i] += i > 40 ? i : 40;
                total++;
            }
            if (stock[i] < stock[lowest])
                lowest = i;
        }
        stock[lowest] += 5;
    }
    printf("%.0f\n", total);
    return 0;
}
