int check_host();

int main() {
  return check_host();
}
