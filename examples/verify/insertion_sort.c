/*@ requires n >= 0 && \valid(a + (0..n-1));
    assigns a[0..n-1];
    ensures \forall integer p, q; 0 <= p <= q < n ==> a[p] <= a[q];
*/
void sort(int *a, int n)
{
    /*@ loop invariant 0 <= i <= n;
        loop invariant \forall integer p, q; 0 <= p <= q < i ==> a[p] <= a[q];
        loop assigns i, a[0..n-1];
    */
    for (int i = 0; i < n; i++) {
        int item = a[i], j = i;
        /*@ loop invariant 0 <= j <= i;
            loop invariant \forall integer p, q; 0 <= p <= q <= i && p != j && q != j ==> a[p] <= a[q];
            loop invariant \forall integer q; j < q <= i ==> item < a[q];
            loop assigns j, a[0..i];
        */
        while (j > 0 && a[j - 1] > item) {
            a[j] = a[j - 1];
            j--;
        }
        a[j] = item;
    }
}
