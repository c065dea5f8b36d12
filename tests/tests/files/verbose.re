(?x)
  (?<year>[0-9]{4}) # the year
