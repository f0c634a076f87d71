#define NOON 12
