packages:
  - packages/*
  - examples
  - bench
  - test
  # The frameworks, which only `npm test` installs.
  - examples/next
  - examples/nest
  - test/nest-11
  - test/next-classic
