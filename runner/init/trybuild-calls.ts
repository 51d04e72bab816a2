// Follows a target's test functions to the paths that they give trybuild, and tells which calls it could not follow.

import type { Sketch } from '../../src/index.ts';
import { parsePredicate } from '../dialects/trybuild/predicate.ts';
import { displayPath } from '../support/paths.ts';
import { conditionsIn, conjunction, ignoringAttribute, negated } from './conditions.ts';
import type { Definition, TargetCode } from './target-code.ts';
import { callValue, type FoundBatch, macroValue, methodValue, operatorValue, type Value } from './values.ts';

export interface Findings {
  readonly batches: FoundBatch[];
  /** Each starts with `file:line`. */
  readonly remarks: Set<string>;
}

interface Frame {
  readonly file: string;
  readonly variables: Map<string, Value>;
  readonly conditions: readonly string[];
  /** What a call here rests on that cannot be told: whether it is made, or which of several is. */
  readonly doubt?: 'whether' | 'which';
  /** The functions and constants that led here. */
  readonly entered: readonly Definition[];
}

const CALL_IN_TOKENS = /\.\s*(compile_fail|pass)\s*\(/;

const isListingCall = (node: Sketch): node is Sketch & { kind: 'method' } =>
  node.kind === 'method' && ['compile_fail', 'pass'].includes(node.name) && node.parts.length === 2;

const nodesIn = (node: Sketch): Sketch[] => [node, ...node.parts.flatMap(nodesIn)];
const conditionOf = (value: Value): string | undefined =>
  typeof value === 'object' && value.kind === 'condition' ? value.cfg : undefined;

function isReadable(cfg: string): boolean {
  try {
    parsePredicate(cfg);
    return true;
  } catch {
    return false;
  }
}

class Follower {
  readonly reached = new Set<Sketch>();
  private env: Record<string, string> = {};

  constructor(
    private readonly code: TargetCode,
    private readonly findings: Findings,
  ) {}

  followTest(test: Definition, conditions: readonly string[]): void {
    this.env = {};
    this.enter(test, [], { file: test.file, variables: new Map(), conditions, entered: [] });
  }

  private enter(definition: Definition, args: readonly Value[], caller: Frame): Value {
    if (caller.entered.includes(definition)) return undefined;
    const { file, item, attrs } = definition;
    const params = item.kind === 'fn' ? item.params : [];
    return this.sequence(item.parts, {
      ...caller,
      file,
      variables: new Map(params.map((name, index) => [name, args[index]])),
      conditions: [...caller.conditions, ...conditionsIn(attrs)],
      entered: [...caller.entered, definition],
    });
  }

  /** Several may have the name, each under its own `cfg`. Then all are followed, and the value is unknown. */
  private use(name: string, kind: 'fn' | 'const', args: readonly Value[], frame: Frame): Value {
    const all = this.code.definitions.filter(({ item }) => item.kind === kind && item.name === name.split('::').at(-1));
    const near = all.filter(({ file }) => file === frame.file && !name.includes('::'));
    const candidates = near.length > 0 ? near : all;
    const areRivals = candidates.filter(({ item }) => conditionsIn(item.attrs).length === 0).length > 1;
    const values = candidates.map((one) => this.enter(one, args, areRivals ? { ...frame, doubt: 'which' } : frame));
    return values.length === 1 ? values[0] : undefined;
  }

  private lookUp(name: string, frame: Frame): Value {
    return frame.variables.has(name) ? frame.variables.get(name) : this.use(name, 'const', [], frame);
  }

  private sequence(statements: readonly Sketch[], outer: Frame): Value {
    let frame = { ...outer, variables: new Map(outer.variables) };
    let last: Value;
    for (const statement of statements) {
      last = this.evaluate(statement, frame);
      frame = { ...frame, ...this.afterEarlyReturn(statement, frame) };
    }
    return last;
  }

  private afterEarlyReturn(statement: Sketch, frame: Frame): Partial<Frame> {
    if (statement.kind === 'fn' || !nodesIn(statement).some(({ kind }) => kind === 'return')) return {};
    const own = conditionsIn(statement.attrs);
    const [test, body] = statement.parts;
    const isGuard = statement.kind === 'if' && body.parts.at(-1)?.kind === 'return';
    const guard = isGuard ? conditionOf(this.evaluate(test, frame)) : undefined;
    const isKnown = guard !== undefined || statement.kind === 'return';
    const returns = isKnown ? conjunction(guard === undefined ? own : [...own, guard]) : undefined;
    return returns ? { conditions: [...frame.conditions, negated(returns)] } : { doubt: frame.doubt ?? 'whether' };
  }

  private evaluate(node: Sketch, outer: Frame): Value {
    const own = conditionsIn(node.attrs);
    const frame = { ...outer, conditions: [...outer.conditions, ...own] };
    const parts = (): Value[] => node.parts.map((part) => this.evaluate(part, frame));
    switch (node.kind) {
      case 'string':
        return node.value;
      case 'path':
        return this.lookUp(node.name, frame);
      case 'list':
        return { kind: 'list', items: parts() };
      case 'block':
        return this.sequence(node.parts, frame);
      case 'let':
      case 'const': {
        const [value] = parts();
        const isOneOfSeveral = own.length > 0 && frame.variables.has(node.name);
        frame.variables.set(node.name, isOneOfSeveral ? undefined : value);
        return undefined;
      }
      case 'macro':
        return macroValue(node, parts(), (name) => this.lookUp(name, frame));
      case 'call':
        return this.call(node.name, parts(), frame);
      case 'method':
        if (isListingCall(node)) this.list(node, parts(), frame);
        else return methodValue(node.name, parts());
        return undefined;
      case 'not':
      case '&&':
      case '||':
        return operatorValue(node.kind, parts());
      case 'if':
      case 'match':
        this.branch(node, frame);
        return undefined;
      case 'for':
        this.loop(node.name, node.parts, frame);
        return undefined;
      case 'fn':
      case 'mod':
        return undefined;
      default:
        parts();
        return undefined;
    }
  }

  private call(name: string, args: readonly Value[], frame: Frame): Value {
    if (/\bTestCases::new$/.test(name)) {
      const [{ file, item, attrs }] = frame.entered;
      const origin = `${displayPath(file)}:${item.line}`;
      const ignoredBy = ignoringAttribute(attrs);
      const batch = { name: item.name, origin, ignoredBy, listings: [], doubtful: [], env: this.env };
      this.findings.batches.push(batch);
      return { kind: 'batch', batch };
    }
    const [variable, value] = args;
    const setsVariable = /\bset_var$/.test(name) && typeof variable === 'string' && variable !== 'TRYBUILD';
    if (setsVariable && typeof value === 'string' && !frame.doubt) this.env[variable] = value;
    return callValue(name, args) ?? this.use(name, 'fn', args, frame);
  }

  private branch({ kind, parts: [test, ...arms] }: Sketch, frame: Frame): void {
    const value = this.evaluate(test, frame);
    const cfg = kind === 'if' ? conditionOf(value) : undefined;
    const acting = arms.filter((arm) => nodesIn(arm).some((node) => node.kind === 'call' || isListingCall(node)));
    const doubt = acting.length > 1 ? 'which' : (frame.doubt ?? 'whether');
    arms.forEach((arm, index) => {
      const conditions = cfg && [...frame.conditions, index === 0 ? cfg : negated(cfg)];
      this.evaluate(arm, conditions ? { ...frame, conditions } : { ...frame, doubt });
    });
  }

  private loop(name: string, [iterated, body]: readonly Sketch[], frame: Frame): void {
    const value = this.evaluate(iterated, frame);
    for (const item of typeof value === 'object' && value.kind === 'list' ? value.items : [undefined]) {
      this.evaluate(body, { ...frame, variables: new Map(frame.variables).set(name, item) });
    }
  }

  private list(node: Sketch & { kind: 'method' }, [receiver, given]: readonly Value[], frame: Frame): void {
    if (typeof receiver !== 'object' || receiver.kind !== 'batch') return;
    this.reached.add(node);
    const remark = (text: string): void => {
      this.findings.remarks.add(`${displayPath(frame.file)}:${node.line}: ${text}`);
    };
    if (typeof given !== 'string') {
      remark(`could not follow \`${node.name}\`: its path is computed`);
      return;
    }
    const cfg = conjunction(frame.conditions);
    const isClear = frame.doubt !== 'which' && isReadable(cfg ?? 'true');
    const listing = { [node.name.replace('_', '-')]: given, ...(cfg && { cfg }) };
    (isClear ? receiver.batch.listings : receiver.batch.doubtful).push(listing);
    if (!isClear) remark(`could not follow \`${node.name}\`: its condition is computed; it is a comment in gilt.toml`);
    else if (frame.doubt) remark(`could not follow the condition on \`${node.name}\`; it is listed as if that held`);
  }
}

/** `conditions` are those under which the target is built at all. */
export function followCalls(code: TargetCode, conditions: readonly string[], findings: Findings): void {
  const follower = new Follower(code, findings);
  const isTest = ({ item }: Definition): boolean =>
    item.kind === 'fn' && (item.name === 'main' || item.attrs.some(({ name }) => /(^|::)test$/.test(name)));
  for (const test of code.definitions.filter(isTest)) follower.followTest(test, conditions);

  for (const [file, whole] of code.sketches) {
    if (!whole) findings.remarks.add(`${displayPath(file)}:1: could not follow anything here: the file does not parse`);
    for (const node of whole ? nodesIn(whole) : []) {
      const place = `${displayPath(file)}:${node.line}`;
      const inMacro = node.kind === 'macro' && node.parts.length === 0 && CALL_IN_TOKENS.exec(node.args)?.[1];
      if (inMacro) findings.remarks.add(`${place}: could not follow \`${inMacro}\`: it is within a macro`);
      if (isListingCall(node) && !follower.reached.has(node)) {
        findings.remarks.add(`${place}: could not follow \`${node.name}\`: no test function plainly leads to it`);
      }
    }
  }
}
