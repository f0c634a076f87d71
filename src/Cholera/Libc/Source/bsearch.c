#include <__runtime.h>

void *bsearch(const void *key, const void *array, __SIZE_TYPE__ count, __SIZE_TYPE__ size, __comparison compare) {
  __check_search(array, count, size, compare);
  for (__SIZE_TYPE__ low = 0, high = count; low < high;) {
    __SIZE_TYPE__ middle = low + (high - low) / 2;
    char *element = (char *)array + middle * size;
    int order = compare(key, element);
    if (order == 0)
      return element;
    if (order < 0)
      high = middle;
    else
      low = middle + 1;
  }
  return 0;
}
