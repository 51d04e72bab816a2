#!/usr/bin/env node
// A scripted stand-in for rustc. In the file that it is given, a line that starts `error: text` (or `warning:`)
// is reported there, and one that starts `do: CODE` runs that JavaScript. Each compile is logged to `calls.log`.

const fs = require('node:fs');
const path = require('node:path');

const args = process.argv.slice(2);
const file = args.find((arg) => /\.(rs|fixed)$/.test(arg));
if (!file) process.exit(1);
const depInfo = args.find((arg) => arg.startsWith('--emit=dep-info='))?.replace('--emit=dep-info=', '');
if (depInfo) fs.writeFileSync(depInfo, `${file.replaceAll(' ', '\\ ')}:\n`);
fs.appendFileSync(path.join(__dirname, 'calls.log'), `${JSON.stringify({ file: path.basename(file), args })}\n`);

function say(level, message, line) {
  const spans = [{ file_name: file, byte_start: 0, byte_end: 0, line_start: line, is_primary: true }];
  const rendered = `${level}: ${message}\n --> ${file}:${line}:1\n\n`;
  process.stderr.write(`${JSON.stringify({ message, code: null, level, spans, children: [], rendered })}\n`);
  if (level === 'error') process.exitCode ??= 1;
}

for (const [index, text] of fs.readFileSync(file, 'utf8').split(/\r?\n/).entries()) {
  const [, verb, rest] = /^\ufeff?(error|warning|do): (.*?)(?: \/\/.*)?$/.exec(text) ?? [];
  if (verb === 'do') new Function('require', 'say', 'args', rest)(require, say, args);
  else if (verb) say(verb, rest, index + 1);
}
