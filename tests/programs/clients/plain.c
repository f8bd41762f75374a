/* An AQM1602 from C, in the ways that go past a wrapped write(). Usage: plain WAY [ADDRESS] */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static char start_up[] = {0x00, 0x38, 0x39, 0x14, 0x70, 0x56, 0x6C, 0x38, 0x0C, 0x01};
static char letters[] = "\x40Hi";

static void pause_2_ms(void) {
    (void)nanosleep(&(struct timespec){0, 2000000}, NULL);
}

static int by_stdio(int file) {
    FILE *stream = fdopen(file, "w");
    (void)fwrite(start_up, 1, sizeof start_up, stream);
    (void)fflush(stream);
    pause_2_ms();
    (void)fputs(letters, stream);
    return fclose(stream);
}

static int by_writev(int file) {
    const struct iovec pieces[] = {{start_up, sizeof start_up - 1}, {letters, strlen(letters)}};
    return writev(file, pieces, 2) < 0;
}

/* The address goes with the open file. */
static int by_child(int file) {
    if (write(file, start_up, sizeof start_up - 1) < 0 || dup2(file, STDOUT_FILENO) < 0) return 1;
    if (fork() == 0) _exit(execlp("printf", "printf", "%s", letters, (char *)NULL));

    int status = 1;
    return wait(&status) < 0 || status != 0;
}

int main(int argc, char **argv) {
    const char *way = argc > 1 ? argv[1] : "";
    if (strcmp(way, "guarded") == 0)
        return printf("%s\n", ioctl(STDIN_FILENO, I2C_SLAVE, 0x3E) < 0 && errno == EPERM
                                  ? "refused"
                                  : "let through") < 0;

    const int file = open("/dev/i2c-1", argc > 1 ? O_RDWR : O_RDONLY);
    if (file < 0 || ioctl(file, I2C_SLAVE, argc > 2 ? strtol(argv[2], NULL, 16) : 0x3E) < 0)
        return 1;

    if (strcmp(way, "stdio") == 0) return by_stdio(file);
    if (strcmp(way, "writev") == 0) return by_writev(file);
    if (strcmp(way, "child") == 0) return by_child(file);
    return ioctl(file, I2C_TENBIT, 1) == 0;
}
