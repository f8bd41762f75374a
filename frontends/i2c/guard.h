/* Keeps a program off real I2C buses, even one that does not load the library. */
#ifndef DG_FRONT_I2C_GUARD_H
#define DG_FRONT_I2C_GUARD_H

#include <stdbool.h>

/* From here on, for this process and all that it starts, the kernel refuses every I2C ioctl,
 * without which no device can be addressed; and setuid has no effect. False if it cannot, and has a
 * bus. */
bool guard_real_buses(void);

#endif
