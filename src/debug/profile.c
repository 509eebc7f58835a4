#include "src/debug/profile.h"

#include "src/machine.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_LISTED = 25 };

typedef struct {
    int32_t node, branch; /* NO_INDEX for the node itself */
    uint64_t moves;
    double seconds;
} Account;

struct Profile {
    Watcher watcher;
    Watcher *next;
    const Model *model;
    VECTOR(Account) accounts; /* each node's, then its branches' */
    size_t *first_account;    /* of each node */
    double last_moved;
};

/* A move is charged with the time since the one before: its choosing and its assignments. */
static void charge(Watcher *watcher, const Run *run, const Move *move)
{
    Profile *profile = (Profile *)watcher;
    if (move->node != NO_INDEX) {
        size_t offset = move->kind == MOVE_TRAVELLED ? (size_t)move->branch + 1 : 0;
        Account *account = &profile->accounts.items[profile->first_account[move->node] + offset];
        double now = machine_seconds();
        bool begins_run = move->kind == MOVE_CREATED && move->transaction == 1;
        account->moves++;
        account->seconds += begins_run ? 0 : now - profile->last_moved;
        profile->last_moved = now;
    }
    if (profile->next) {
        profile->next->moved(profile->next, run, move);
        profile->last_moved = machine_seconds();
    }
}

static bool shares_statement(const Node *node, const Node *before)
{
    return node->family != NO_INDEX && node->family == before->family &&
           node->branch_count == before->branch_count;
}

Profile *profile_new(const Model *model, Watcher *next)
{
    Profile *profile = memory_zeroed(1, sizeof *profile);
    *profile = (Profile){.watcher.moved = charge, .next = next, .model = model};
    profile->first_account = memory_zeroed((size_t)model->node_count, sizeof(size_t));
    for (int32_t i = 0; i < model->node_count; i++) {
        if (i && shares_statement(&model->nodes[i], &model->nodes[i - 1])) {
            profile->first_account[i] = profile->first_account[i - 1];
            continue;
        }
        profile->first_account[i] = profile->accounts.count;
        for (int32_t branch = NO_INDEX; branch < model->nodes[i].branch_count; branch++)
            VECTOR_PUSH(&profile->accounts, (Account){.node = i, .branch = branch});
    }
    return profile;
}

void profile_free(Profile *profile)
{
    if (!profile)
        return;
    VECTOR_FREE(&profile->accounts);
    free(profile->first_account);
    free(profile);
}

Watcher *profile_watcher(Profile *profile)
{
    return &profile->watcher;
}

static void print_name(FILE *out, const Model *model, Reference reference)
{
    int32_t family = reference.index >= 0 ? model->nodes[reference.index].family : reference.family;
    if (reference.index == NODE_TERM)
        fputs("TERM", out);
    else if (family == NO_INDEX)
        fputs(model->nodes[reference.index].name, out);
    else
        fprintf(out, "%s()", model->families[family].name);
}

static double percent(double part, double whole)
{
    return whole > 0 ? 100 * part / whole : 0;
}

static void print_account(FILE *out, const Model *model, const Account *account, Account total)
{
    const Node *node = &model->nodes[account->node];
    const Branch *branch = account->branch == NO_INDEX ? NULL : &node->branches[account->branch];
    fprintf(out, "%5.1f%% %14" PRIu64 " %5.1f%% %6" PRIu32 "  ",
            percent(account->seconds, total.seconds), account->moves,
            percent((double)account->moves, (double)total.moves),
            listing_position(model->listing, (branch ? branch->span : node->span).start).line);
    print_name(out, model, (Reference){.index = account->node});
    if (branch) {
        fputs(" -> ", out);
        print_name(out, model, branch->destination);
    }
    fputc('\n', out);
}

static int compare_costs(const void *first, const void *second)
{
    const Account *one = first, *other = second;
    if (one->seconds != other->seconds)
        return one->seconds > other->seconds ? -1 : 1;
    return (one->moves < other->moves) - (one->moves > other->moves);
}

void profile_print(const Profile *profile, FILE *out)
{
    VECTOR(Account) used = {0};
    Account total = {0};
    for (size_t i = 0; i < profile->accounts.count; i++) {
        const Account *account = &profile->accounts.items[i];
        total.moves += account->moves;
        total.seconds += account->seconds;
        if (account->moves)
            VECTOR_PUSH(&used, *account);
    }
    fprintf(out, "Profile: %" PRIu64 " moves in %.3g s\n", total.moves, total.seconds);
    if (!used.count)
        return;
    qsort(used.items, used.count, sizeof(Account), compare_costs);
    fprintf(out, "%6s %14s %6s %6s  %s\n", "Time", "Moves", "Share", "Line", "Node or branch");
    for (size_t i = 0; i < used.count && i < MOST_LISTED; i++)
        print_account(out, profile->model, &used.items[i], total);
    if (used.count > MOST_LISTED)
        fprintf(out, "and %zu more that took less time\n", used.count - MOST_LISTED);
    VECTOR_FREE(&used);
}
