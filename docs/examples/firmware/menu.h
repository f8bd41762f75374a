/* A list that scrolls through a two-row display. */
#ifndef MENU_H
#define MENU_H

void menu_start(void);
void menu_down(void);

#endif
