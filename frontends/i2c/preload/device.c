/* What the kernel's i2c-dev does with read, write and ioctl, on an adapter for plain I2C. */
#include "frontends/i2c/preload/preload.h"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <sys/uio.h>

enum { DEVICE_LAST_ADDRESS = 0x7F, DEVICE_I2C_REQUESTS = 0x0700 };

#define DEVICE_FUNCTIONS (I2C_FUNC_I2C | (I2C_FUNC_SMBUS_EMUL & ~(unsigned long)I2C_FUNC_SMBUS_PEC))

static preload_message device_message(uint16_t address, const void *out, void *in, size_t length,
                                      bool reading) {
    return (preload_message){{.kind = reading ? PROTOCOL_READ : PROTOCOL_WRITE,
                              .address = address,
                              .length = (uint16_t)length},
                             out,
                             in};
}

static ssize_t device_transfer(int file, const void *out, void *in, size_t size, bool reading) {
    const size_t length = size < PROTOCOL_MAX_BYTES ? size : PROTOCOL_MAX_BYTES;
    const preload_message message = device_message(PROTOCOL_OWN_ADDRESS, out, in, length, reading);
    return preload_talk(file, &message, 1) == 0 ? (ssize_t)length : -1;
}

PRELOAD_WRAP(ssize_t, write, (int file, const void *bytes, size_t size)) {
    return preload_is_bus(file) ? device_transfer(file, bytes, NULL, size, false)
                                : PRELOAD_REAL(write)(file, bytes, size);
}

PRELOAD_WRAP(ssize_t, read, (int file, void *bytes, size_t size)) {
    return preload_is_bus(file) ? device_transfer(file, NULL, bytes, size, true)
                                : PRELOAD_REAL(read)(file, bytes, size);
}

PRELOAD_WRAP(ssize_t, __read_chk, (int file, void *bytes, size_t size, size_t room)) {
    return size <= room ? preload_read(file, bytes, size)
                        : PRELOAD_REAL(__read_chk)(file, bytes, size, room);
}

/* Each piece is a transfer of its own. */
static ssize_t device_transfer_pieces(int file, const struct iovec *pieces, int count,
                                      bool reading) {
    ssize_t total = 0;
    for (const struct iovec *piece = pieces; piece < pieces + count; piece++) {
        const ssize_t done =
            piece->iov_len > 0
                ? device_transfer(file, piece->iov_base, piece->iov_base, piece->iov_len, reading)
                : 0;
        if (done < 0) return total > 0 ? total : -1;

        total += done;
        if ((size_t)done < piece->iov_len) break;
    }
    return total;
}

PRELOAD_WRAP(ssize_t, writev, (int file, const struct iovec *pieces, int count)) {
    return preload_is_bus(file) ? device_transfer_pieces(file, pieces, count, false)
                                : PRELOAD_REAL(writev)(file, pieces, count);
}

PRELOAD_WRAP(ssize_t, readv, (int file, const struct iovec *pieces, int count)) {
    return preload_is_bus(file) ? device_transfer_pieces(file, pieces, count, true)
                                : PRELOAD_REAL(readv)(file, pieces, count);
}

static int device_combined(int file, const struct i2c_rdwr_ioctl_data *given) {
    preload_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
    if (given == NULL || given->msgs == NULL || given->nmsgs == 0 ||
        given->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
        return preload_fail(EINVAL);

    for (size_t i = 0; i < given->nmsgs; i++) {
        const struct i2c_msg *part = &given->msgs[i];
        if (part->flags & ~(I2C_M_RD | I2C_M_STOP | I2C_M_DMA_SAFE))
            return preload_refuse(file, "a message with a flag beyond I2C_M_RD and I2C_M_STOP");
        if (part->len > PROTOCOL_MAX_BYTES || part->addr > DEVICE_LAST_ADDRESS)
            return preload_fail(EINVAL);

        messages[i] =
            device_message(part->addr, part->buf, part->buf, part->len, part->flags & I2C_M_RD);
        messages[i].request.more = i + 1 < given->nmsgs && !(part->flags & I2C_M_STOP);
    }
    return preload_talk(file, messages, given->nmsgs) == 0 ? (int)given->nmsgs : -1;
}

/* An SMBus transaction as I2C: bytes out, the command first; then bytes in. */
typedef struct device_smbus {
    uint8_t out[2 + I2C_SMBUS_BLOCK_MAX], in[I2C_SMBUS_BLOCK_MAX];
    size_t out_count, in_count;
} device_smbus;

/* The bytes that go with the command, one way or the other; -1 for a wrong length. */
static int device_smbus_length(const struct i2c_smbus_ioctl_data *given, bool reading) {
    if (given->size == I2C_SMBUS_BYTE || given->size == I2C_SMBUS_BYTE_DATA) return 1;
    if (given->size == I2C_SMBUS_WORD_DATA || given->size == I2C_SMBUS_PROC_CALL) return 2;
    if (given->size == I2C_SMBUS_I2C_BLOCK_BROKEN && reading) return I2C_SMBUS_BLOCK_MAX;

    const int length = given->data->block[0];
    return length <= I2C_SMBUS_BLOCK_MAX ? length + (given->size == I2C_SMBUS_BLOCK_DATA) : -1;
}

static void device_smbus_pack(device_smbus *bytes, const struct i2c_smbus_ioctl_data *given,
                              size_t length) {
    const union i2c_smbus_data *data = given->data;
    const uint8_t word[] = {(uint8_t)data->word, (uint8_t)(data->word >> 8)};
    const bool is_word = given->size == I2C_SMBUS_WORD_DATA || given->size == I2C_SMBUS_PROC_CALL;
    const bool from_start =
        given->size == I2C_SMBUS_BYTE_DATA || given->size == I2C_SMBUS_BLOCK_DATA;

    memcpy(bytes->out + 1, is_word ? word : data->block + !from_start, length);
    bytes->out_count += length;
}

static void device_smbus_unpack(const device_smbus *bytes,
                                const struct i2c_smbus_ioctl_data *given) {
    union i2c_smbus_data *data = given->data;
    if (given->size == I2C_SMBUS_BYTE || given->size == I2C_SMBUS_BYTE_DATA) {
        data->byte = bytes->in[0];
    } else if (given->size == I2C_SMBUS_WORD_DATA || given->size == I2C_SMBUS_PROC_CALL) {
        data->word = (uint16_t)(bytes->in[0] | bytes->in[1] << 8);
    } else {
        data->block[0] = (uint8_t)bytes->in_count;
        memcpy(data->block + 1, bytes->in, bytes->in_count);
    }
}

static int device_smbus_with_data(int file, const struct i2c_smbus_ioctl_data *given,
                                  bool reading) {
    const bool answered = reading || given->size == I2C_SMBUS_PROC_CALL;
    const int length = device_smbus_length(given, reading);
    if (length < 0) return preload_fail(EINVAL);

    device_smbus bytes = {
        .out = {given->command}, .out_count = 1, .in_count = answered ? (size_t)length : 0};
    if (!reading || given->size == I2C_SMBUS_PROC_CALL)
        device_smbus_pack(&bytes, given, (size_t)length);

    preload_message messages[] = {
        device_message(PROTOCOL_OWN_ADDRESS, bytes.out, NULL, bytes.out_count, false),
        device_message(PROTOCOL_OWN_ADDRESS, NULL, bytes.in, bytes.in_count, true)};
    const bool no_command = given->size == I2C_SMBUS_BYTE;
    messages[0].request.more = answered;
    if (preload_talk(file, messages + no_command, answered && !no_command ? 2 : 1) != 0) return -1;

    if (answered) device_smbus_unpack(&bytes, given);
    return 0;
}

static int device_smbus_call(int file, const struct i2c_smbus_ioctl_data *given) {
    if (given == NULL || given->read_write > I2C_SMBUS_READ ||
        given->size > I2C_SMBUS_I2C_BLOCK_DATA)
        return preload_fail(EINVAL);

    const bool reading = given->read_write == I2C_SMBUS_READ;
    if (given->size == I2C_SMBUS_QUICK || (given->size == I2C_SMBUS_BYTE && !reading))
        return device_transfer(file, &given->command, NULL, given->size == I2C_SMBUS_BYTE,
                               reading) < 0
                   ? -1
                   : 0;
    if (given->size == I2C_SMBUS_BLOCK_PROC_CALL ||
        (given->size == I2C_SMBUS_BLOCK_DATA && reading))
        return preload_refuse(file, "an SMBus read of a block that gives its own length");
    return given->data != NULL ? device_smbus_with_data(file, given, reading)
                               : preload_fail(EINVAL);
}

static int device_control(int file, unsigned long request, void *argument) {
    const uintptr_t number = (uintptr_t)argument;
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (number > DEVICE_LAST_ADDRESS) return preload_fail(EINVAL);
        return preload_talk(file,
                            &(preload_message){.request = {.kind = PROTOCOL_SET_ADDRESS,
                                                           .address = (uint16_t)number}},
                            1);
    case I2C_FUNCS:
        if (argument == NULL) return preload_fail(EFAULT);
        *(unsigned long *)argument = DEVICE_FUNCTIONS;
        return 0;
    case I2C_TENBIT: return number == 0 ? 0 : preload_refuse(file, "a 10-bit address");
    case I2C_PEC: return number == 0 ? 0 : preload_refuse(file, "packet error checking");
    case I2C_RETRIES:
    case I2C_TIMEOUT: return 0;
    case I2C_RDWR: return device_combined(file, argument);
    case I2C_SMBUS: return device_smbus_call(file, argument);
    default: return preload_fail(ENOTTY);
    }
}

PRELOAD_WRAP(int, ioctl, (int file, unsigned long request, ...)) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    const bool for_i2c = ((uint32_t)request & ~(uint32_t)UINT8_MAX) == DEVICE_I2C_REQUESTS;
    return for_i2c && preload_is_bus(file) ? device_control(file, (uint32_t)request, argument)
                                           : PRELOAD_REAL(ioctl)(file, request, argument);
}
