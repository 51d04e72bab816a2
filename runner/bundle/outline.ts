// What a TypeScript module imports, and where the bodies of its functions are.

import { createRequire } from 'node:module';
import type * as oxc from 'oxc-parser';

/** The name says where the function stands in its module, so it outlasts an edit elsewhere. */
export type FunctionBody = readonly [name: string, start: number, end: number, isBlock: boolean];

export interface Outline {
  readonly imports: readonly string[];
  /** In the order of their starts, so a function comes before those inside it. */
  readonly bodies: readonly FunctionBody[];
}

/** The parser is a native module, and most runs have nothing to parse. */
const parser = (): typeof oxc => createRequire(import.meta.url)('oxc-parser');

function importedBy(statement: oxc.Node): string[] {
  const isTypeOnly =
    ('importKind' in statement && statement.importKind === 'type') ||
    ('exportKind' in statement && statement.exportKind === 'type');
  if (isTypeOnly || !('source' in statement) || statement.source?.type !== 'Literal') return [];
  return [String(statement.source.value)];
}

function declaredName(node: oxc.Node): string | undefined {
  if ('id' in node && node.id?.type === 'Identifier') return node.id.name;
  if ('key' in node && typeof node.key === 'object' && node.key.type === 'Identifier') return node.key.name;
  return undefined;
}

function bodyOf(node: oxc.Node): oxc.Node | null {
  const isFunction =
    node.type === 'FunctionDeclaration' ||
    node.type === 'FunctionExpression' ||
    node.type === 'ArrowFunctionExpression';
  return isFunction ? node.body : null;
}

export function outlineOf(file: string, text: string): Outline {
  const { parseSync, visitorKeys } = parser();
  const { program, errors } = parseSync(file, text);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  const bodies: FunctionBody[] = [];
  const namesakes = new Map<string, number>();
  const visit = (node: oxc.Node, outer: string): void => {
    const declared = declaredName(node);
    let name = declared ? `${outer}.${declared}` : outer;
    const body = bodyOf(node);
    if (body) {
      const ordinal = namesakes.get(name) ?? 0;
      namesakes.set(name, ordinal + 1);
      name += `#${ordinal}`;
      bodies.push([name, body.start, body.end, body.type === 'BlockStatement']);
    }
    for (const key of visitorKeys[node.type] ?? []) {
      const children: (oxc.Node | null)[] = [Reflect.get(node, key)].flat();
      for (const child of children) if (child) visit(child, name);
    }
  };
  visit(program, '');
  return { imports: program.body.flatMap(importedBy), bodies: bodies.sort((a, b) => a[1] - b[1]) };
}
