// The options of every command that reports on cases.

export const REPORT_OPTIONS = {
  reporter: { type: 'string', array: true, describe: 'NAME[=FILE]: json, junit, html or github; repeatable' },
  'group-failures': { type: 'boolean', describe: 'sort failures by their first differing message' },
  verbose: { type: 'boolean', alias: 'v', describe: 'a line for each case, and the diffs of known failures' },
} as const;
