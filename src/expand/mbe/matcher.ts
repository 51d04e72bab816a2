// Matches a call's arguments against a rule. All readings advance together, a token at a time, with no backtracking.

import type { Ident } from '../../span/span.ts';
import { nonterminalMayBeginWith, parseNonterminal } from '../../syntax/parser/nonterminal.ts';
import { attempt, ParseError } from '../../syntax/parser/parse-error.ts';
import type { Parser } from '../../syntax/parser/parser.ts';
import type { Token } from '../../syntax/token.ts';
import { MAX_MATCHER_STEPS } from '../limits.ts';
import { type Bindings, bindingKey, type NamedMatch } from './bindings.ts';
import type { Kleene, MetaVarDecl, RuleTree } from './trees.ts';

/** A matcher is a flat program of steps. */
export type Step =
  | { readonly kind: 'Token'; readonly token: Token }
  | { readonly kind: 'MetaVar'; readonly decl: MetaVarDecl; readonly slot: number; readonly depth: number }
  /** The metavariables inside have the slots from `firstSlot` up to `endSlot`. */
  | {
      readonly kind: 'SequenceStart';
      readonly kleene: Kleene;
      readonly depth: number;
      readonly firstSlot: number;
      endSlot: number;
      after: number;
    }
  | { readonly kind: 'SequenceEnd'; readonly kleene: Kleene; readonly first: number }
  /** Followed by the `SeparatedRepeat` that returns to the start. */
  | { readonly kind: 'Separator'; readonly token: Token }
  | { readonly kind: 'SeparatedRepeat'; readonly first: number }
  | { readonly kind: 'End' };

export interface Matcher {
  readonly steps: readonly Step[];
  /** By slot. */
  readonly variables: readonly Ident[];
}

export function compileMatcher(trees: readonly RuleTree[]): Matcher {
  const steps: Step[] = [];
  const variables: Ident[] = [];
  const compile = (tree: RuleTree, depth: number): void => {
    if (tree.kind === 'Token') steps.push({ kind: 'Token', token: tree.token });
    else if (tree.kind === 'MetaVarDecl') {
      steps.push({ kind: 'MetaVar', decl: tree, slot: variables.push(tree.name) - 1, depth });
    } else if (tree.kind === 'Group') {
      steps.push({ kind: 'Token', token: tree.group.open });
      for (const inner of tree.trees) compile(inner, depth);
      steps.push({ kind: 'Token', token: tree.group.close });
    } else if (tree.kind === 'Sequence') {
      const { kleene, separator } = tree;
      const start: Step = { kind: 'SequenceStart', kleene, depth, firstSlot: variables.length, endSlot: 0, after: 0 };
      const first = steps.push(start);
      for (const inner of tree.trees) compile(inner, depth + 1);
      if (separator) steps.push({ kind: 'Separator', token: separator }, { kind: 'SeparatedRepeat', first });
      else steps.push({ kind: 'SequenceEnd', kleene, first });
      start.endSlot = variables.length;
      start.after = steps.length;
    }
  };
  for (const tree of trees) compile(tree, 0);
  steps.push({ kind: 'End' });
  return { steps, variables };
}

/** What a reading has matched so far, latest first. Readings that fork share their past. */
interface Log {
  readonly previous: Log | undefined;
  readonly step: Step & { kind: 'MetaVar' | 'SequenceStart' };
  readonly capture: NamedMatch | undefined;
}

interface Reading {
  readonly at: number;
  readonly log: Log | undefined;
}

export type MatchResult =
  | { readonly kind: 'Success'; readonly bindings: Bindings }
  /** The rule does not apply; `position` says how far it got. */
  | { readonly kind: 'Failure'; readonly token: Token; readonly position: number }
  | {
      readonly kind: 'Ambiguous';
      readonly token: Token;
      readonly fragments: readonly MetaVarDecl[];
      readonly others: number;
    }
  | { readonly kind: 'SeveralParses' | 'TooManyReadings'; readonly token: Token }
  | { readonly kind: 'BadFragment'; readonly error: ParseError; readonly decl: MetaVarDecl };

/** Sees each step as it is tried, and whether it is the last reading to be tried at this token. */
export type StepObserver = (step: Step, isLast: boolean) => void;

/** Hygiene plays no part, and a captured fragment equals nothing. */
function tokensMatch(a: Token, b: Token): boolean {
  if (a.kind !== b.kind || a.text !== b.text || a.isRaw !== b.isRaw || a.kind === 'OpenInvisible') return false;
  const [x, y] = [a.lit, b.lit];
  return !x || !y || (x.kind === y.kind && x.symbol === y.symbol && x.suffix === y.suffix && x.hashes === y.hashes);
}

export function matchRule(p: Parser, { steps, variables }: Matcher, observe?: StepObserver): MatchResult {
  let readings: Reading[] = [{ at: 0, log: undefined }];
  for (;;) {
    const { token } = p;
    const consuming: Reading[] = [];
    const parsing: Reading[] = [];
    const finished: Reading[] = [];
    let tried = 0;
    for (let reading = readings.pop(); reading; reading = readings.pop()) {
      const { at, log } = reading;
      const step = steps[at];
      if (++tried > MAX_MATCHER_STEPS) return { kind: 'TooManyReadings', token };
      observe?.(step, readings.length === 0);
      switch (step.kind) {
        case 'Token':
          if (step.token.kind === 'DocComment') readings.push({ at: at + 1, log });
          else if (tokensMatch(step.token, token)) consuming.push({ at: at + 1, log });
          break;
        case 'MetaVar':
          if (nonterminalMayBeginWith(step.decl.fragment, token)) parsing.push(reading);
          break;
        case 'SequenceStart': {
          const entered = { previous: log, step, capture: undefined };
          if (step.kleene !== '+') readings.push({ at: step.after, log: entered });
          readings.push({ at: at + 1, log: entered });
          break;
        }
        case 'SequenceEnd':
          readings.push({ at: at + 1, log });
          if (step.kleene !== '?') readings.push({ at: step.first, log });
          break;
        case 'Separator':
          readings.push({ at: at + 2, log });
          if (tokensMatch(step.token, token)) consuming.push({ at: at + 1, log });
          break;
        case 'SeparatedRepeat':
          readings.push({ at: step.first, log });
          break;
        case 'End':
          finished.push(reading);
      }
    }
    if (token.kind === 'Eof' && finished.length > 0) {
      return finished.length > 1
        ? { kind: 'SeveralParses', token }
        : { kind: 'Success', bindings: replay(finished[0].log, variables) };
    }
    if (token.kind === 'Eof' || consuming.length + parsing.length === 0)
      return { kind: 'Failure', token, position: p.position };
    if (parsing.length === 0) {
      readings = consuming;
      p.bump();
      continue;
    }
    const options = parsing.map(({ at }) => steps[at] as Step & { kind: 'MetaVar' });
    if (consuming.length + parsing.length > 1) {
      return { kind: 'Ambiguous', token, fragments: options.map(({ decl }) => decl), others: consuming.length };
    }
    const [step] = options;
    const tree = attempt(() => parseNonterminal(p, step.decl.fragment));
    if (tree instanceof ParseError) return { kind: 'BadFragment', error: tree, decl: step.decl };
    const capture = { tree, isTokenTree: step.decl.fragment === 'tt' };
    readings.push({ at: parsing[0].at + 1, log: { previous: parsing[0].log, step, capture } });
  }
}

function replay(latest: Log | undefined, variables: readonly Ident[]): Bindings {
  const entries: Log[] = [];
  for (let entry = latest; entry; entry = entry.previous) entries.push(entry);
  const matches: NamedMatch[] = [];
  const record = (slot: number, depth: number, match: NamedMatch): void => {
    if (depth === 0) {
      matches[slot] = match;
      return;
    }
    let rounds = matches[slot] as NamedMatch[];
    for (let level = 1; level < depth; level++) rounds = rounds[rounds.length - 1] as NamedMatch[];
    rounds.push(match);
  };
  for (const { step, capture } of entries.reverse()) {
    if (step.kind === 'MetaVar') record(step.slot, step.depth, capture ?? []);
    else for (let slot = step.firstSlot; slot < step.endSlot; slot++) record(slot, step.depth, []);
  }
  return new Map(variables.map((variable, slot) => [bindingKey(variable), matches[slot]]));
}
