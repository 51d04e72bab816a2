// Any tool that prints `file:line: level: message` in some form. Its tests use a part of compiletest's syntax.

import path from 'node:path';
import { type Message, pairUp } from '../../checks/annotations.ts';
import type { Snapshot } from '../../checks/snapshot.ts';
import type { Output } from '../../compilers/compiler.ts';
import type { Dialect, Plan, Skip } from '../../pipeline/plan.ts';
import { rulesFor } from '../../suite/settings.ts';
import { pathForCompiler, snapshotPath } from '../../suite/suite.ts';
import { DirectiveError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { applyRules, rustRegex } from '../../support/rust-regex.ts';
import { escapeRegExp, linesOf, plainText, replaceText, words } from '../../support/text.ts';
import { annotationSyntax, levelOf, readAnnotations } from '../common/annotations.ts';
import { isCondition, skipReason } from '../common/conditions.ts';
import { appliesTo, checkRevisions, type Directive, readDirectives, revisionsOf } from '../common/directives.ts';
import { withoutForeignPaths } from '../common/foreign-paths.ts';
import { type Properties, readProperties } from '../common/properties.ts';
import { problemsIn, snapshotNames } from '../common/tidy.ts';
import { type PlainCase, settings } from './settings.ts';

const DIRECTIVES = words(`revisions compile-flags check-pass failure-status normalize-stdout normalize-stderr
  dont-require-annotations compare-output-by-lines`);
const STREAMS = ['stdout', 'stderr'] as const;

function validate(directives: readonly Directive[]): void {
  for (const directive of directives) {
    const { name, line, problem } = directive;
    if (problem) throw new DirectiveError(line, problem);
    if (!DIRECTIVES.includes(name) && !isCondition(name))
      throw new DirectiveError(line, `unknown directive \`${name}\`${didYouMean(name, DIRECTIVES)}`);
  }
  checkRevisions(directives, undefined);
}

function messagesOf(output: Output, { suite, file }: PlainCase): Message[] {
  const { diagnostic } = suite.settings;
  if (diagnostic === undefined) return [];
  return STREAMS.flatMap((stream) => linesOf(plainText(output[stream]))).flatMap((text) => {
    const groups = rustRegex(diagnostic).captures(text)?.name;
    if (!groups) return [];
    const [named, line, level = 'error', message, code] = ['file', 'line', 'level', 'message', 'code'].map(
      (name) => groups[name]?.value,
    );
    const isHere =
      named === undefined ||
      [file.path, path.resolve(suite.base, pathForCompiler(suite, file.path))].includes(
        path.resolve(suite.base, named),
      );
    return {
      line: isHere && line ? Number(line) : undefined,
      level: levelOf(level.toLowerCase()) || (/error|fatal/i.test(level) ? 'ERROR' : 'NOTE'),
      text: `${message ?? ''}${code ? ` [${code}]` : ''}`,
      code,
    };
  });
}

function snapshotsOf(output: Output, context: PlainCase, properties: Properties): Snapshot[] {
  const { suite, file, revision, outDir } = context;
  const annotation = new RegExp(`(?<! ) *${escapeRegExp(suite.settings.comment)}(\\[[\\w,-]+\\])?~.*`, 'g');
  const given = pathForCompiler(suite, file.path);
  return STREAMS.map((stream) => {
    let text = replaceText(plainText(output[stream]), outDir, '$TEST_BUILD_DIR');
    text = replaceText(text, path.dirname(file.path), '$DIR');
    if (given.includes('/')) text = replaceText(text, `${path.dirname(given)}/`, '$DIR/');
    const snapshot: Snapshot = {
      path: snapshotPath(file, revision, stream),
      supersedes: revision === undefined ? [] : [snapshotPath(file, stream)],
      actual: applyRules(text.replace(annotation, ''), [
        ...rulesFor(suite.settings, stream),
        ...properties.rules[stream],
      ]),
      comparison: properties.switches.has('compare-output-by-lines') ? 'sorted-lines' : undefined,
    };
    return context.dependencies.foreign ? withoutForeignPaths(snapshot, context) : snapshot;
  });
}

async function plan(context: PlainCase): Promise<Plan | Skip> {
  const { suite, source, revision, file, outDir, dependencies } = context;
  const { settings } = suite;
  const directives = readDirectives(source.text, settings.comment);
  validate(directives);
  const own = directives.filter((directive) => appliesTo(directive, revision));
  const skip = await skipReason(
    own.filter(({ name }) => isCondition(name)),
    context,
  );
  if (skip) return { skip };

  const variables = new Map([
    ['file', pathForCompiler(suite, file.path)],
    ['out-dir', outDir],
    ['revision', revision ?? ''],
  ]);
  const expand = (text: string): string =>
    text.replace(/\{\{([a-z-]+)\}\}/g, (whole, name) => variables.get(name) ?? whole);
  const properties = readProperties(directives, {
    revision,
    edition: undefined,
    pointerWidth: '',
    expand: (text) => text,
    allowsAnyFlag: true,
  });
  const annotations = readAnnotations(source.text, revision, settings.comment);
  const required = new Set(['ERROR', 'WARN', ...annotations.map(({ level }) => level)]);
  for (const level of properties.unrequiredLevels) required.delete(level);
  const args = settings.args.some((arg) => arg.includes('{{file}}')) ? settings.args : [...settings.args, '{{file}}'];
  const namesStatus = own.some(({ name, value }) => name === 'failure-status' && value);
  return {
    command: {
      args: [...settings.flags, ...args, ...properties.flags].flatMap((arg) =>
        arg === '{{dependencies}}' ? dependencies.flags : expand(arg),
      ),
      cwd: suite.base,
      env: { ...dependencies.env, ...settings.env },
    },
    expectedStatus:
      properties.outcome === 'pass' ? 0 : namesStatus ? properties.failureStatus : settings['exit-status'],
    hasDiagnostics: (compiled) => settings.diagnostic === undefined || messagesOf(compiled, context).length > 0,
    snapshots: (compiled) => snapshotsOf(compiled, context, properties),
    matchAnnotations: (compiled) =>
      pairUp(annotations, messagesOf(compiled, context), ({ level }) => required.has(level)),
  };
}

export const plain: Dialect = {
  isRustc: false,
  settings,
  revisions: (text, { suite }) => revisionsOf(readDirectives(text, suite.settings.comment)),
  plan,
  problemsIn,
  snapshotNames,
  annotationSyntax,
};
