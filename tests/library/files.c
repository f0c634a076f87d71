#include <errno.h>
#include <stdio.h>

struct record { char tag; double value; };

int main(void) {
  char line[8];
  FILE *file = fopen("notes.txt", "w");
  fprintf(file, "first\nsecond line\n");
  int next = fgetc(file);
  printf("%d %d\n", next, ferror(file) != 0);
  fclose(file);

  file = fopen("./notes.txt", "a+");
  fputs("end", file);
  rewind(file);
  while (fgets(line, sizeof line, file))
    printf("<%s>", line);
  printf("%d %ld\n", feof(file) != 0, ftell(file));
  ungetc('!', file);
  printf("%d %ld\n", feof(file), ftell(file));
  putchar(getc(file));

  fpos_t start;
  fseek(file, -3, SEEK_END);
  fgetpos(file, &start);
  putchar(getc(file));
  fsetpos(file, &start);
  putchar(getc(file));
  fclose(file);

  printf(" %d", fopen("notes.txt", "wx") == NULL);
  printf(" %d", rename("notes.txt", "moved.txt"));
  printf(" %d", remove("moved.txt"));
  printf(" %d\n", remove("notes.txt"));
  perror("remove");

  /* Padding is saved and restored, and a gap reads as zeros. */
  struct record saved, loaded[2];
  saved.tag = 'r';
  saved.value = 2.5;
  file = tmpfile();
  fseek(file, 1000, SEEK_SET);
  fwrite(&saved, sizeof saved, 1, file);
  fflush(NULL);
  printf("%d", getc(file));
  fseek(file, 999, SEEK_SET);
  printf(" %d", getc(file));
  printf(" %zu", fread(loaded, sizeof *loaded, 2, file));
  printf(" %c %g\n", loaded[0].tag, loaded[0].value);
  fclose(file);

  freopen("log.txt", "w", stdout);
  puts("redirected");
  fclose(stdout);
  freopen("log.txt", "r", stdin);
  scanf("%7s", line);
  fprintf(stderr, "%s\n", line);
  return remove("log.txt");
}
