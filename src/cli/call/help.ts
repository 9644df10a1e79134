/** It fits a screen of 80 by 24. A test runs the examples. */
export const HELP = `Usage: anyfield [file…] [flags]   Reads JSON or CSV; with no file, a pipe

  anyfield issues.json --where 'state = "open" and comments > 5' --sort -created
  anyfield issues.json --select 'user.login, count() as n' --sort 'n desc'
  anyfield sales.csv --select 'region, startOf(day, "month") as m, sum(total)' \\
    --pivot m --to csv

Flags apply in this order:
  --path data.items    Where the list is in each JSON document
  --types zip=text,…   Fix types. Also to read: --from json|csv, --encoding,
                       --delimiter, --decimal, --skip LINES
  --unnest PATH        A row for each item of a list
  --where FILTER       = != < > ~ in between contains, is null, and or not
  --select COLUMNS     Beside count() sum() mean() median() min() max() list()
                       or countDistinct(), the other columns make the groups
  --having FILTER      On the selected columns, as are --sort KEYS and --limit N
  --pivot COLUMN       A cross table. The last column holds the values
  --to FORMAT          table, jsonl, json, csv, markdown or html. By default a
                       table in a terminal, and JSON Lines in a pipe
  --shape              Print the fields and their types, in place of the rows
  --param min=5        A value for $min.   --time-zone Europe/Vienna
  --strict             Make every warning an error.   --help   --version
`;
