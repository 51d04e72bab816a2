// Resolves a signature, and finds the lifetime that its return type elides to.

import type * as ast from '../../syntax/ast.ts';
import { Visitor } from '../../syntax/visit.ts';
import { reportMissingLifetimes } from '../errors/missing-lifetimes.ts';
import { fullRes, type LifetimeRes, resDefKind, resEquals } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import type { ElisionCandidate, ElisionProblem, MissingLifetime } from './ribs.ts';

export interface Signature {
  /** The node whose parameters the elided lifetimes become. */
  readonly binder: ast.NodeId;
  readonly inputs: readonly { readonly pat?: ast.Pat; readonly ty: ast.Ty }[];
  readonly output: ast.FnRetTy;
  readonly hasSelf?: boolean;
  readonly isAsync?: boolean;
}

export function resolveSignature(l: LateResolver, signature: Signature): void {
  const { binder, output } = signature;
  l.withLifetimeRib({ kind: 'Fresh', binder, mustBeWritten: signature.isAsync ?? false }, () => {
    const elision = resolveInputs(l, signature);
    if ('kind' in elision) {
      l.lifetimeElisionAllowed.add(binder);
      l.withLifetimeRib({ kind: 'Elided', res: elision }, () => l.visitFnRetTy(output));
      return;
    }
    const failures: MissingLifetime[] = [];
    l.withLifetimeRib({ kind: 'ElisionFailure', failures }, () => l.visitFnRetTy(output));
    if (failures.length > 0) reportMissingLifetimes(l, failures, elision);
  });
}

/** A reference to `Self` in the receiver wins; otherwise one parameter must have the only lifetime. */
function resolveInputs(l: LateResolver, { inputs, hasSelf }: Signature): LifetimeRes | ElisionProblem {
  const problem: ElisionProblem = { elided: [], params: [] };
  let ofReceiver: LifetimeRes[] = [];
  const ofOthers: LifetimeRes[] = [];
  for (const [index, { pat, ty }] of inputs.entries()) {
    const candidates: ElisionCandidate[] = [];
    l.elisionCandidates = candidates;
    l.visitTy(ty);
    l.elisionCandidates = undefined;
    if (candidates.length === 0) continue;
    const distinct = new Set(candidates.map(({ res }) => res));
    problem.params.push({
      index,
      ident: pat?.kind === 'Ident' ? pat.ident : undefined,
      count: distinct.size,
      span: ty.span,
    });
    for (const { missing } of candidates) if (missing) problem.elided.push(missing);
    if (hasSelf && index === 0) ofReceiver = receiverLifetimes(l, ty);
    else ofOthers.push(...distinct);
  }
  const lifetimes = ofReceiver.length > 0 ? ofReceiver : ofOthers;
  return lifetimes.length === 1 ? lifetimes[0] : problem;
}

class ReceiverVisitor extends Visitor {
  readonly lifetimes = new Set<LifetimeRes>();
  private mentionsOfSelf = 0;

  constructor(private readonly l: LateResolver) {
    super();
  }

  override visitTy(ty: ast.Ty): void {
    if (this.isSelf(ty)) this.mentionsOfSelf++;
    const before = this.mentionsOfSelf;
    super.visitTy(ty);
    if ((ty.kind !== 'Ref' && ty.kind !== 'PinnedRef') || this.mentionsOfSelf === before) return;
    const res = this.l.lifetimesResMap.get(ty.lifetime?.id ?? ty.id);
    if (res) this.lifetimes.add(res.kind === 'ElidedAnchor' ? res.lifetimes[0] : res);
  }

  override visitExpr(): void {}

  /** `Self`, or the impl's type by its own name. */
  private isSelf(ty: ast.Ty): boolean {
    if (ty.kind !== 'Path' || ty.qself) return ty.kind === 'ImplicitSelf';
    const { r, at } = this.l;
    const res = fullRes(r.partialResMap.get(ty.id));
    if (res?.kind === 'SelfTyParam' || res?.kind === 'SelfTyAlias') return true;
    const implRes = at.impl && fullRes(r.partialResMap.get(at.impl.selfTy.id));
    const isNominal = implRes?.kind === 'PrimTy' || ['Struct', 'Union', 'Enum'].includes(resDefKind(implRes) ?? '');
    return res !== undefined && implRes !== undefined && isNominal && resEquals(res, implRes);
  }
}

function receiverLifetimes(l: LateResolver, ty: ast.Ty): LifetimeRes[] {
  const visitor = new ReceiverVisitor(l);
  visitor.visitTy(ty);
  return [...visitor.lifetimes];
}
