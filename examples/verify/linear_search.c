#include <stddef.h>

/*@ requires \valid_read(&a[0..n-1]);
    assigns \nothing;
    behavior present:
      assumes \exists integer k; 0 <= k < n && a[k] == wanted;
      ensures 0 <= \result < n && a[\result] == wanted;
      ensures \forall integer k; 0 <= k < \result ==> a[k] != wanted;
    behavior absent:
      assumes \forall integer k; 0 <= k < n ==> a[k] != wanted;
      ensures \result == n;
    complete behaviors;
    disjoint behaviors;
*/
size_t find(const int *a, size_t n, int wanted)
{
    size_t i;
    /*@ loop invariant 0 <= i <= n;
        loop invariant \forall integer k; 0 <= k < i ==> a[k] != wanted;
        loop assigns i;
    */
    for (i = 0; i < n; i++)
        if (a[i] == wanted)
            break;
    return i;
}
