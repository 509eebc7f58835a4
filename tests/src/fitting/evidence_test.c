#include "src/fitting/evidence.h"
#include "tests/support/suite.h"

TEST(a_value_censored_at_a_tie_outlasts_the_one_that_is_seen)
{
    /* Kaplan and Meier: one of 4 ends at 1, and one of the 3 that reach 2 ends there. */
    Evidence evidence = evidence_of((FitData){(const double[]){1, 2, 2, 3},
                                              (const bool[]){false, true, false, false}, 4, false});
    ck_assert_double_eq_tol(evidence_share_above(&evidence, 2), 3.0 / 4 * 2 / 3, 1e-15);
    evidence_free(&evidence);
}
