// Names for universal regions: the one that the user gave, or else a number, with the place that shows what it is.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { lastSegment, plainPath } from '../../../hir/inspect/paths.ts';
import { awaitedType } from '../../../hir/inspect/types.ts';
import { RETURN_PLACE } from '../../../mir/body.ts';
import { present } from '../../../span/bug.ts';
import type { Span } from '../../../span/span.ts';
import { isNamed, regionDef } from '../../../traits/regions/errors/describe.ts';
import { walk } from '../../../types/fold.ts';
import { clausesOf } from '../../../types/generics.ts';
import { fnSigNode, nodeOf } from '../../../types/hir-nodes.ts';
import { tyToString } from '../../../types/print.ts';
import { typeckRoot } from '../../../types/tcx.ts';
import type { Region, Ty } from '../../../types/ty.ts';
import { STATIC } from '../../regions/universal.ts';
import type { RegionVid } from '../../regions/variables.ts';
import type { NllBody } from '../../typeck/renumber.ts';
import {
  argumentWithRegion,
  findArgument,
  findUpvar,
  holdsRegion,
  type RegionVariable,
  upvarWithRegion,
} from './variables.ts';

export interface RegionName {
  readonly name: string;
  readonly source:
    | 'Static'
    | 'Param'
    | 'ClosureEnv'
    | 'AsyncFn'
    | 'Argument'
    | 'Upvar'
    | 'Output'
    | 'Yield'
    | 'ImplHeader';
  /** Whether the user can write the name. */
  readonly wasNamed: boolean;
  /** Where the label goes. `'static` has none. */
  readonly span: Span | undefined;
  readonly label: string;
  readonly note?: string;
}

export function highlightRegionName(diag: Diag, { span, label, note }: RegionName): void {
  if (span) diag.label(span, label);
  if (note) diag.note(note);
}

type Anonymous = Omit<RegionName, 'name' | 'wasNamed'>;
type Highlight = Pick<RegionName, 'span' | 'label'>;

const RETURNS_OF: Record<hir.ClosureKind, string> = {
  Closure: ' of closure',
  AsyncClosure: ' of async closure',
  AsyncClosureBody: ' of async closure',
  AsyncBlock: ' of async block',
  AsyncFn: ' of async function',
  Coroutine: ' of coroutine',
};

const referenceLabel = (name: string): string => `let's call the lifetime of this reference \`${name}\``;

function inUpvar({ name: variable, span }: RegionVariable, name: string): Anonymous {
  return { source: 'Upvar', span, label: `lifetime \`${name}\` appears in the type of \`${variable}\`` };
}

/** The numbers run on through all the errors of a body, and a region keeps its own. */
export class RegionNamer {
  private readonly names = new Map<RegionVid, RegionName | undefined>();
  private nextNumber = 1;

  constructor(private readonly nll: NllBody) {}

  nameOf(region: RegionVid): RegionName | undefined {
    if (!this.names.has(region)) this.names.set(region, this.declaredName(region) ?? this.numberedName(region));
    return this.names.get(region);
  }

  /** A number for a lifetime that is no region of the signature. */
  freshName(): string {
    return `'${this.nextNumber++}`;
  }

  private declaredName(region: RegionVid): RegionName | undefined {
    if (region === STATIC) return { name: "'static", source: 'Static', wasNamed: true, span: undefined, label: '' };
    const external = this.nll.universal.externalName(region);
    const def = external && isNamed(external) ? regionDef(external) : undefined;
    if (!def) return undefined;
    const { name } = def;
    const span = this.nll.tcx.defSpan(def);
    return { name, source: 'Param', wasNamed: true, span, label: `lifetime \`${name}\` defined here` };
  }

  private numberedName(region: RegionVid): RegionName | undefined {
    const name = `'${this.nextNumber}`;
    const found =
      this.fromBinder(region, name) ??
      this.fromArguments(region, name) ??
      this.fromUpvars(region, name) ??
      this.fromOutput(region, name) ??
      this.fromYield(region, name) ??
      this.fromImplHeader(region, name) ??
      this.fromImplTraitArgument(region, name);
    if (found) this.nextNumber++;
    return found && { ...found, name, wasNamed: false };
  }

  private fromBinder(region: RegionVid, name: string): Anonymous | undefined {
    const { tcx, def, universal } = this.nll;
    const node = nodeOf(tcx, def);
    if (region === universal.envRegion && node.node === 'Expr' && node.kind === 'Closure') {
      return {
        source: 'ClosureEnv',
        span: node.declSpan,
        label: `lifetime \`${name}\` represents this closure's body`,
        note: `closure implements \`${universal.closureKind}\`, so references to captured variables can't escape the closure`,
      };
    }
    const external = universal.externalName(region);
    if (external?.kind !== 'ReLateParam' || !external.def) return undefined;
    if (!fnSigNode(tcx, typeckRoot(def))?.header.asyncSpan) return undefined;
    return {
      source: 'AsyncFn',
      span: tcx.defSpan(external.def),
      label: referenceLabel(name),
    };
  }

  private fromArguments(region: RegionVid, name: string): Anonymous | undefined {
    const { tcx, def } = this.nll;
    const argument = argumentWithRegion(this.nll, region);
    if (!argument) return undefined;
    const { index, ty, span } = argument;
    const matched = this.inWrittenType(region, name, ty, fnDeclOf(nodeOf(tcx, def))?.inputs[index]);
    if (matched) return { source: 'Argument', ...matched };
    const { text, showsRegion } = this.typeWith(region, name, ty);
    const label = showsRegion ? `has type \`${text}\`` : `lifetime \`${name}\` appears in the type ${text}`;
    return { source: 'Argument', span, label };
  }

  private fromUpvars(region: RegionVid, name: string): Anonymous | undefined {
    const upvar = upvarWithRegion(this.nll, region);
    return upvar && inUpvar(upvar, name);
  }

  private fromOutput(region: RegionVid, name: string): Anonymous | undefined {
    const { signature, universal, body } = this.nll;
    if (!holdsRegion(signature.output, region)) return undefined;
    const output = universal.kind === 'CoroutineClosure' ? body.locals[RETURN_PLACE].ty : signature.output;
    const { span, written, of } = this.writtenOutput();
    const matched = this.inWrittenType(region, name, output, written);
    if (matched) return { source: 'Output', ...matched };
    const { text, showsRegion } = this.typeWith(region, name, output);
    const label = showsRegion ? `is ${text}` : `\`${text}\` contains a lifetime \`${name}\``;
    return { source: 'Output', span, label: `return type${of} ${label}` };
  }

  private writtenOutput(): { span: Span; written: hir.Ty | undefined; of: string } {
    const { tcx, def, body } = this.nll;
    const node = nodeOf(tcx, def);
    if (node.node !== 'Expr' || node.kind !== 'Closure') {
      const decl = fnDeclOf(node);
      return { span: decl?.outputSpan ?? body.span, written: decl?.output, of: '' };
    }
    const of = RETURNS_OF[node.closureKind];
    if (node.closureKind === 'AsyncFn') {
      const { output, outputSpan } = present(fnSigNode(tcx, typeckRoot(def)), 'signature').decl;
      return { span: outputSpan, written: output && awaitedType(output), of };
    }
    const { output } = node.decl;
    return { span: output?.span ?? tcx.sourceMap.endPoint(node.declSpan), written: output, of };
  }

  private fromYield(region: RegionVid, name: string): Anonymous | undefined {
    const { yielded } = this.nll.signature;
    if (!yielded || !holdsRegion(yielded, region)) return undefined;
    const { tcx, def } = this.nll;
    const span = tcx.sourceMap.endPoint(tcx.defSpan(def));
    return { source: 'Yield', span, label: `yield type is ${this.typeWith(region, name, yielded).text}` };
  }

  private fromImplHeader(region: RegionVid, name: string): Anonymous | undefined {
    const { tcx, universal } = this.nll;
    const external = universal.externalName(region);
    if (external?.kind !== 'ReEarlyParam' || external.def.parent?.kind !== 'Impl') return undefined;
    const part = walk(tcx.typeOf(external.def.parent).instantiateIdentity()).includes(external) ? 'self type' : 'trait';
    const label = `lifetime \`${name}\` appears in the \`impl\`'s ${part}`;
    return { source: 'ImplHeader', span: tcx.defSpan(external.def), label };
  }

  private fromImplTraitArgument(region: RegionVid, name: string): Anonymous | undefined {
    const { tcx, def, universal } = this.nll;
    const external = universal.externalName(region);
    if (external?.kind !== 'ReEarlyParam') return undefined;
    const bounded = clausesOf(tcx, def).flatMap((clause) => (walk(clause).includes(external) ? walk(clause)[0] : []));
    const isBounded = (ty: Ty) => walk(ty).some((part) => bounded.includes(part));
    const upvar = findUpvar(this.nll, isBounded);
    if (upvar) return inUpvar(upvar, name);
    const argument = findArgument(this.nll, isBounded);
    return argument && { source: 'Argument', span: argument.span, label: `has type \`${argument.name}\`` };
  }

  private typeWith(region: RegionVid, name: string, ty: Ty): { text: string; showsRegion: boolean } {
    let showsRegion = false;
    const nameRegion = (each: Region) => {
      if (each.kind !== 'ReVar' || each.vid !== region) return undefined;
      showsRegion = true;
      return name;
    };
    const text = tyToString(this.nll.tcx, ty, { nameRegion });
    return { text, showsRegion };
  }

  /** Walks the type and its written form together, to the `&` or the lifetime argument that is the region. */
  private inWrittenType(region: RegionVid, name: string, root: Ty, whole: hir.Ty | undefined): Highlight | undefined {
    const stack: [Ty, hir.Ty][] = whole ? [[root, whole]] : [];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [ty, written] = next;
      if (ty.kind === 'Ref' && written.kind === 'Ref' && holdsRegion(ty.region, region))
        return { span: this.nll.tcx.sourceMap.startPoint(written.span), label: referenceLabel(name) };
      const args = ty.kind === 'Adt' ? writtenArgs(written) : [];
      for (const [at, arg] of args.entries()) {
        const actual = ty.kind === 'Adt' ? ty.args[at] : undefined;
        if (arg.node === 'Ty' && actual?.sort === 'Ty') stack.push([actual, arg]);
        if (arg.node !== 'Lifetime' || !holdsRegion(actual, region)) continue;
        if (arg.syntax === 'ExplicitBound') return { span: arg.span, label: `let's call this \`${name}\`` };
        break;
      }
      stack.push(...matchingParts(ty, written));
    }
    return undefined;
  }
}

/** The arguments of a type alias need not be those of the type that it stands for. */
function writtenArgs(ty: hir.Ty): readonly hir.GenericArg[] {
  const path = plainPath(ty);
  if (!path || (path.res.kind === 'Def' && path.res.def.kind === 'TyAlias')) return [];
  return lastSegment(path).args?.args ?? [];
}

function matchingParts(ty: Ty, written: hir.Ty): [Ty, hir.Ty][] {
  if (ty.kind === 'Tuple' && written.kind === 'Tup') return written.elems.map((elem, at) => [ty.elements[at], elem]);
  if ('elem' in written && (ty.kind === 'Slice' || ty.kind === 'Array')) return [[ty.element, written.elem]];
  if ('mutbl' in written && (ty.kind === 'Ref' || ty.kind === 'RawPtr')) return [[ty.pointee, written.ty]];
  return [];
}
