module user {
  requires sstep;
}
