/* Leaving controllers and ROMs out. With DG_ONLY defined, a module row names its controller only if
 * DG_WITH_ and that name is defined as 1; so the linker has no need of the others. */
#ifndef DG_CORE_CHOSEN_H
#define DG_CORE_CHOSEN_H

#ifdef DG_ONLY
/* A flag of 1 becomes a comma, which moves the pointer into second place. */
#define DG_CHOSEN_COMMA_1 0,
#define DG_CHOSEN_SECOND(first, second, ...) second
#define DG_CHOSEN_PICK(comma, pointer) DG_CHOSEN_SECOND(comma pointer, NULL, 0)
#define DG_CHOSEN_JOIN(flag, pointer) DG_CHOSEN_PICK(DG_CHOSEN_COMMA_##flag, pointer)
#define DG_CHOSEN(flag, pointer) DG_CHOSEN_JOIN(flag, pointer)
#else
#define DG_CHOSEN(flag, pointer) (pointer)
#endif

#endif
