/* How much processor time Linux's control groups allow, as in a container. */
#ifndef SRC_CPU_QUOTA_H
#define SRC_CPU_QUOTA_H

/* In cores, and INFINITY if there is no limit or no telling. `root` stands before every path. */
double cpu_quota_cores(const char *root);

#endif
