/* Adds up the bytes of a string. */
#include <stdio.h>
#define MASK \
    0xFFu

static unsigned checksum(const char *text) {
    unsigned sum = 0;
    while (*text != '\0')
        sum += *text++ & MASK; // one byte at a time
    return sum;
}

int main(void) {
    printf("\"café\": %.1f\n", checksum("café") * 1.5e-1);
    return 0;
}
