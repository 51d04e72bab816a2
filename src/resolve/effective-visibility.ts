// Computes how far each item can be named, through its modules and through re-exports.

import { type DefId, isAtLeast, type Visibility } from '../span/def-id.ts';
import type { Binding, Module } from './model.ts';
import type { EffectiveVisibility } from './outputs.ts';
import { resDef } from './res.ts';
import type { Resolver } from './resolver.ts';

export type VisibilityLevel = keyof EffectiveVisibility;

const LEVELS: readonly VisibilityLevel[] = ['direct', 'reexported', 'reachable', 'reachableThroughImplTrait'];

export function uniformVisibility(vis: Visibility): EffectiveVisibility {
  return { direct: vis, reexported: vis, reachable: vis, reachableThroughImplTrait: vis };
}

/** Lets `target` be seen wherever `inherited` is, from `level` on and no further than `limit`. Returns whether it grew. */
export function widen(
  target: EffectiveVisibility,
  inherited: EffectiveVisibility,
  limit: Visibility,
  level: VisibilityLevel,
): boolean {
  let hasGrown = false;
  for (let index = LEVELS.indexOf(level); index < LEVELS.length; index++) {
    const each = LEVELS[index];
    const vis = isAtLeast(limit, inherited[each]) ? inherited[each] : limit;
    if (isAtLeast(target[each], vis)) continue;
    target[each] = vis;
    hasGrown = true;
  }
  return hasGrown;
}

export interface Reach {
  readonly defs: Map<DefId, EffectiveVisibility>;
  /** The ambiguous glob imports that other crates can name. */
  readonly exportedAmbiguities: ReadonlySet<Binding>;
}

class Propagation {
  readonly defs = new Map<DefId, EffectiveVisibility>();
  readonly imports = new Map<Binding, EffectiveVisibility>();
  hasGrown = false;

  constructor(private readonly r: Resolver) {}

  private ofDef(def: DefId): EffectiveVisibility {
    let effective = this.defs.get(def);
    if (!effective) {
      effective = uniformVisibility(def.parentModule);
      this.defs.set(def, effective);
    }
    return effective;
  }

  /** What is private to its module, or lies in something that is, needs no entry. */
  private isWorthRecording(vis: Visibility, parent: DefId): boolean {
    const home = parent.kind === 'Mod' ? parent : parent.parentModule;
    return vis !== home && this.r.visibilities.get(parent) !== home;
  }

  private grow(
    target: EffectiveVisibility,
    inherited: EffectiveVisibility,
    limit: Visibility,
    level: VisibilityLevel,
  ): void {
    if (widen(target, inherited, limit, level)) this.hasGrown = true;
  }

  visitModule({ entries }: Module, module: DefId): void {
    for (const { settled } of entries) {
      let inherited: EffectiveVisibility | undefined;
      let binding = settled;
      if (binding && !this.isWorthRecording(binding.vis, module)) continue;
      for (; binding?.via; binding = binding.ambiguity && !binding.warnAmbiguity ? undefined : binding.via.source) {
        const effective = this.imports.get(binding) ?? uniformVisibility(binding.via.import.scope.module.nearestMod);
        this.imports.set(binding, effective);
        this.grow(effective, inherited ?? this.ofDef(module), binding.vis, inherited ? 'reexported' : 'direct');
        inherited = effective;
      }
      const def = resDef(binding?.res);
      if (binding && def?.isLocal)
        this.grow(this.ofDef(def), inherited ?? this.ofDef(module), binding.vis, inherited ? 'reexported' : 'direct');
    }
  }

  visitField(field: DefId): void {
    const vis = this.r.visibilities.get(field);
    if (vis && field.parent && this.isWorthRecording(vis, field.parent))
      this.grow(this.ofDef(field), this.ofDef(field.parent), vis, 'direct');
  }
}

export function computeEffectiveVisibilities(r: Resolver): Reach {
  const propagation = new Propagation(r);
  const { defs, imports } = propagation;
  defs.set(r.sess.krate.root, uniformVisibility('Public'));
  do {
    propagation.hasGrown = false;
    for (const module of r.localModules) if (module.def) propagation.visitModule(module, module.def);
  } while (propagation.hasGrown);
  for (const def of r.sess.krate.defs) if (def.kind === 'Field') propagation.visitField(def);

  const exportedAmbiguities = new Set<Binding>();
  for (const [binding, effective] of imports) {
    if (binding.ambiguity && effective.reexported === 'Public') exportedAmbiguities.add(binding);
    if (!binding.via || binding.via.import.kind === 'MacroExport' || binding.via.import.kind === 'MacroUse') continue;
    const def = r.defOf(binding.via.import.id);
    const known = defs.get(def);
    if (known) widen(known, effective, 'Public', 'direct');
    else defs.set(def, { ...effective });
  }
  return { defs, exportedAmbiguities };
}
