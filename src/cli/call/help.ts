import { AGGREGATES } from '../../functions/aggregate';
import { WINDOW_FUNCTIONS } from '../../functions/window';

// A test runs the examples, and checks that each flag and each function is named here.
const USAGE = `Usage: anyfield [file…] [flags]   Reads JSON or CSV; with no file, a pipe

  anyfield sales.csv --describe
  anyfield issues.json --where 'state = "open" and comments > 5' --sort -created
  anyfield issues.json --select 'user.login, count() as n' --sort 'n desc'
`;

/** It fits a screen of 80 by 24. */
export const SHORT_HELP = `${USAGE}
The usual flags, in the order in which they apply:
  --path data.items    Where the list is in each JSON document
  --unnest PATH        A row for each item of a list
  --join FILE          With --on 'a = b', adds the matching row of that file
  --where FILTER       = != < > ~ in between contains, is null, and or not
  --select COLUMNS     Beside an aggregate such as count() or sum(x), the other
                       columns make the groups. * is every field
  --annotate COLUMNS   Adds columns, such as 'n / sum(n) as share' or 'rank()'
  --having FILTER      On the selected columns, as are --sort and --distinct
  --limit N            The first rows; with --per KEYS, those of each group
  --drop FIELDS        Leaves these out
  --pivot COLUMN       A cross table. The last column holds the values
  --to FORMAT          table, vertical, jsonl, json, csv, tsv, markdown or html
  -r                   Values only, for a shell

--help has every flag and the functions.
`;

const listed = (definitions: readonly { name: string }[]): string =>
  definitions
    .map(({ name }) => name)
    .join(' ')
    .replace(/(.{1,56})(?: |$)/g, `$1\n${' '.repeat(23)}`)
    .trimEnd();

export const longHelp =
  (): string => `${USAGE}  anyfield sales.csv --select 'region, startOf(day, "month") as m, sum(total)' \\
    --pivot m --to csv

Reading. Gzip, the format, the delimiter and the types are detected.
  --from FORMAT        json, jsonl, csv or tsv
  --encoding NAME      Such as windows-1252 or shift_jis
  --types zip=text,…   text, number, int, bigint, boolean, date or timestamp
  --skip-bad           Skips the rows that cannot be read, and counts them
  --input-zone ZONE    The zone of times that have no offset. Default UTC
 JSON:
  --path a.b[].c       Where the list is in each document. [] is each item
  --entries            A row, key and value, for each entry of the object there
 CSV:
  --delimiter CHAR     Of the input: one character, or tab
  --decimal MARK       . or ,
  --skip LINES         How many lines are above the header
  --no-header          The first row is data. The columns are column1, …
  --header a,b,c       The same, with these names
  --missing NA,-       These cells are missing values
  --ragged             Rows may have fewer or more cells than the header
  --comment '#'        Skips the lines that start with this
  --quote CHAR         The quote character, or none
  --escape '\\'         The character that escapes a quote inside quotes

Asking. These apply in this order, however they are given.
  --unnest PATH        A row for each item of a list
  --keep-empty         Also keeps the rows whose list is empty
  --join FILE          Adds each row's match from that file. A left join
  --on 'a = b'         The row's key and the file's. --on id is id = id
  --as NAME            Where the match goes. By default the name of the file
  --where FILTER       The rows that pass
  --select COLUMNS     Beside an aggregate, the other columns make the groups.
                       * is every field, and 'distinct a, b' leaves out repeats
  --annotate COLUMNS   Adds columns. Window functions follow --sort
  --per KEYS           The groups for --annotate and --limit
  --having FILTER      On the selected and added columns
  --sort KEYS          'a, b desc', or -b
  --distinct KEYS      The first row for each. '*' compares whole rows
  --limit N            The first rows
  --drop FIELDS        Leaves these out
  --pivot COLUMN       A cross table. The last column holds the values
  --param min=5        A value for $min
  --time-zone ZONE     Where a day starts, such as Europe/Vienna. Default UTC

Printing. By default a table in a terminal, and JSON Lines in a pipe.
  --to FORMAT          table, vertical, jsonl, json, csv, tsv, markdown or html
  -r, --raw            Values only, with a tab between columns
  --verbatim           CSV and TSV with no ' before a cell such as =1+1
  --describe           For each field: its type, gaps, range and an example
  --shape              The fields and their types, as JSON
  --strict             Makes every warning an error
  -h, --help           A short help, and this one
  -v, --version

Expressions. Write text in "quotes", and a name with spaces in \`backticks\`.
  Tests                = != < <= > >= and or not, is null, in (1, 2),
                       between 1 and 5, contains "a", ~ "any case",
                       matches "pattern"
  Numbers              + - * / % abs round floor ceil number
  Text                 lower upper trim text split join replace extract json,
                       .length .startsWith() .endsWith() .slice()
  Dates                2024-03-01, 2024-03, 2024, 7d, 12h, now() today(),
                       date(x) date(x, "DD.MM.YYYY") date(x, "seconds"),
                       startOf(x, "month") year quarter month day weekday hour
                       minute
  Lists                x[0] .length .some() .every() .filter() .find() .map(),
                       any aggregate, as in lines.sum(price); entries(object)
  Choices              if(test, a, b) coalesce(a, b)
  Aggregates           ${listed(AGGREGATES)}
  In --annotate        ${listed(WINDOW_FUNCTIONS)}

The exit status is 1 for bad data, and 2 for a wrong call.
`;
