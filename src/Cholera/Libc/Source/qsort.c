#include <__runtime.h>

typedef __SIZE_TYPE__ size_t;

/* A stable merge sort of offsets, so the comparison sees only elements of the array itself (7.22.5p2).
   Both lists start alike; the sorted one ends in `into`. */
static void sort(const char *array, size_t *from, size_t *into, size_t count, __comparison compare) {
  size_t half = count / 2, left = 0, right = half;
  if (half > 1)
    sort(array, into, from, half, compare);
  if (count - half > 1)
    sort(array, into + half, from + half, count - half, compare);
  size_t place = 0, first = from[left], second = from[right];
  for (;;) {
    if (compare(array + first, array + second) <= 0) {
      into[place++] = first;
      if (++left == half)
        break;
      first = from[left];
    } else {
      into[place++] = second;
      if (++right == count)
        break;
      second = from[right];
    }
  }
  for (size_t rest = left < half ? left : right; place < count; place++, rest++) {
    first = from[rest];
    into[place] = first;
  }
}

void qsort(void *array, size_t count, size_t size, __comparison compare) {
  __check_sort(array, count, size, compare);
  if (count < 2 || size == 0)
    return;
  size_t spare[count], offsets[count];
  for (size_t index = 0; index < count; index++) {
    spare[index] = index * size;
    offsets[index] = index * size;
  }
  long long digest = __digest(array, count * size);
  sort(array, spare, offsets, count, compare);
  __check_unchanged(array, count * size, digest);
  __permute(array, count, size, offsets);
}
