/* The version of the program. */
#ifndef SRC_VERSION_H
#define SRC_VERSION_H

#define SIMNET_VERSION "0.2.0"

#endif
