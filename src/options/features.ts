// The table of language features.

export type FeatureStatus = 'unstable' | 'incomplete' | 'internal' | 'accepted' | 'removed';

export interface LanguageFeature {
  readonly status: FeatureStatus;
  readonly issue?: number;
}

const FEATURES: Readonly<Record<string, LanguageFeature>> = {};

export function languageFeature(name: string): LanguageFeature | undefined {
  return Object.hasOwn(FEATURES, name) ? FEATURES[name] : undefined;
}
