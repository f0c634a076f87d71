int main(void) {
  union { char narrow; long wide; } cell;
  cell.narrow = 1;
  return cell.wide == 1;
}
