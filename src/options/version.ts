// Rust's version numbers, as stability attributes and `cfg(version)` write them.

type Version = readonly [major: number, minor: number, patch: number];

const CURRENT: Version = [1, 95, 0];
const MAX_PART = 0xffff;

export function parseVersion(text: string): Version | undefined {
  const match = /^(\d+)\.(\d+)(?:\.(\d+))?$/.exec(text);
  if (!match) return undefined;
  const version: Version = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  return version.every((part) => part <= MAX_PART) ? version : undefined;
}

export function isAfter(version: Version, other = CURRENT): boolean {
  const differs = version.findIndex((part, index) => part !== other[index]);
  return differs >= 0 && version[differs] > other[differs];
}
