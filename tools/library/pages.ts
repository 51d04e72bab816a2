// Reads declarations out of the pages of std's API documentation. The pages of source code are never opened.

import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Where the documentation says that something is defined. */
export interface Origin {
  readonly crate: string;
  /** Relative to the crate's `src`. */
  readonly file: string;
  readonly line: number;
}

/** In `text`, a link to a type or trait is written `«page»`. */
export interface Declaration {
  readonly text: string;
  readonly origin: Origin | undefined;
  readonly stableSince: string | undefined;
  /** Its `unstable` and `deprecated` attributes. */
  readonly attrs: readonly string[];
  /** Present if it is stable, and `const` only with a feature. */
  readonly constness: { readonly feature: string; readonly issue: string } | undefined;
  /** Present for an intrinsic of a processor: the features that it needs. */
  readonly targetFeatures: readonly string[] | undefined;
}

export interface Member extends Declaration {
  /** `tymethod`, `method`, `associatedtype`, `associatedconstant` or `variant`. */
  readonly role: string;
  readonly name: string;
}

export interface ImplBlock extends Declaration {
  /** The compiler derives it for an auto trait; nobody wrote it. */
  readonly synthetic: boolean;
  readonly members: Member[];
}

export interface Page extends Declaration {
  readonly members: readonly Member[];
  readonly impls: readonly ImplBlock[];
  /** Of a module: the pages of the modules whose every name it exports. */
  readonly globs: readonly string[];
  /** Of a module: the pages of its items, by the name that it gives them. */
  readonly listed: readonly { readonly name: string; readonly page: string; readonly isReexport: boolean }[];
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ', '#39': "'", '#x27': "'" };

function plain(html: string): string {
  return html
    .replace(/<[^>]*>/g, '')
    .replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .replace(/\s+/g, ' ')
    .trim();
}

function resolveLink(page: string, href: string): string {
  const absolute = /^https:\/\/doc\.rust-lang\.org\/[^/]+\/(.*)/.exec(href);
  return absolute ? absolute[1] : posix.join(posix.dirname(page), href);
}

function code(page: string, html: string): string {
  const marked = html
    .replace(/<a href="#" class="tooltip".*?<\/a>|<summary.*?<\/summary>/gs, '')
    .replace(/<div class="where">|<\/div>/g, ' ')
    .replace(
      /<a class="(?:struct|enum|union|trait|type|traitalias|foreigntype)" href="([^"#]*)"[^>]*>.*?<\/a>/g,
      (_, href: string) => `«${resolveLink(page, href)}»`,
    );
  // A list of implementors puts a path before names that would clash in it.
  return plain(marked)
    .replace(/(\w+::)+(?=«)/g, '')
    .replace(/\( /g, '(')
    .replace(/, \)/g, ')')
    .replace(/,$/, '');
}

/** What rustdoc leaves of the `const` bounds that it hides. */
export const withoutArtifacts = (text: string): string =>
  text.replace(/, Output(?=>)|,? T:(?=,?;?$)/g, '').replace(/ where(?=,?;?$)/, '');

function stabilityAttrs(info: string): string[] {
  const attrs: string[] = [];
  const unstable = /class="stab unstable">.*?\(<code>(\w+)<\/code>(?:&nbsp;<a[^>]*>#(\d+))?/s.exec(info);
  if (unstable) attrs.push(`#[unstable(feature = "${unstable[1]}", issue = "${unstable[2] ?? 'none'}")]`);
  const notice = /class="stab deprecated"><span class="emoji">.*?<\/span><span>(.*?)<\/span><\/div>/s.exec(info)?.[1];
  const text =
    notice &&
    plain(
      notice
        .replace(/<\/?code>/g, '`')
        .replace(/[‘’]/g, "'")
        .replace(/[“”]/g, '"'),
    );
  const deprecated = text && /^Deprecat(?:ed since|ing in) (a future version|[\d.]+)(?:: (.*))?/.exec(text);
  if (deprecated) {
    const since = deprecated[1].startsWith('a') ? 'TBD' : deprecated[1];
    attrs.push(`#[deprecated(since = "${since}", note = ${JSON.stringify(deprecated[2] ?? '')})]`);
  }
  return attrs;
}

function constness(heading: string): Declaration['constness'] {
  if (!/title="(Stable since[^"]*, )?const unstable"/.test(heading)) return undefined;
  const tracked = /issues\/(\d+)" title="Tracking issue for (\w+)/.exec(heading);
  return { feature: tracked?.[2] ?? '', issue: tracked?.[1] ?? 'none' };
}

function targetFeatures(info: string): string[] {
  const portability = /class="stab portability">(.*?)<\/div>/.exec(info)?.[1] ?? '';
  return [...portability.replace(/.*?(target feature|$)/, '').matchAll(/<code>([\w.-]+)<\/code>/g)].map(
    ([, name]) => name,
  );
}

function declaration(text: string, heading: string, after: string): Declaration {
  const link = /class="src[^"]*" href="[^"]*?src\/(\w+)\/([^"#]*)\.html(?:#(\d+))?/.exec(heading);
  const info = /^<span class="item-info">.*?<\/div><\/span>/s.exec(after)?.[0] ?? '';
  return {
    text,
    origin: link ? { crate: link[1], file: link[2], line: Number(link[3] ?? 0) } : undefined,
    stableSince: /title="Stable since Rust version ([\d.]+)/.exec(heading)?.[1],
    attrs: stabilityAttrs(info),
    constness: constness(heading),
    targetFeatures: link?.[2].startsWith('stdarch/') ? targetFeatures(info) : undefined,
  };
}

const SECTION = /<h2 id="([^"]*)" class="[^"]*section-header|<section id="([^"]*)" class="([^"]*)">(.*?)<\/section>/gs;
const BORROWED_AREAS = /^(deref-methods|blanket-implementations)/;

function readSections(page: string, html: string): Pick<Page, 'members' | 'impls'> {
  const members: Member[] = [];
  const impls: ImplBlock[] = [];
  let area = '';
  let owner = members;
  for (const match of html.matchAll(SECTION)) {
    const [whole, heading, id, classes, body] = match;
    if (heading) {
      area = heading;
      owner = members;
      continue;
    }
    const header = /<h[34] class="code-header">(.*?)<\/h[34]>/s.exec(body);
    if (!header || BORROWED_AREAS.test(area)) continue;
    const end = match.index + whole.length;
    const found = declaration(code(page, header[1]), body, html.slice(end, end + 2000));
    const member = /^(\w+)\.(\w+)/.exec(id);
    if (/\bimpl\b/.test(classes) && id.startsWith('impl')) {
      owner = [];
      impls.push({ ...found, synthetic: area.startsWith('synthetic'), members: owner });
    } else if (member) {
      owner.push({ ...found, role: member[1], name: member[2] });
    }
  }
  return { members, impls };
}

function readListing(page: string, html: string): Page['listed'] {
  return [...html.matchAll(/<dt( id="reexport[^"]*")?[^>]*>(.*?)<\/dt>/gs)].flatMap(([, reexport, body]) => {
    const link = /<a class="(\w+)" href="([^"]*)"[^>]*>(.*?)<\/a>(?: as (\w+))?/.exec(body);
    if (!link || link[1] === 'keyword' || plain(body).includes('::*')) return [];
    return { name: link[4] ?? plain(link[3]), page: resolveLink(page, link[2]), isReexport: reexport !== undefined };
  });
}

/** Links may name an item by its private path, whose page only points at the public one. */
export function followRedirect(root: string, page: string): string | undefined {
  if (!existsSync(`${root}/${page}`)) return undefined;
  const target = /http-equiv="refresh" content="0;URL=([^"]*)"/.exec(readFileSync(`${root}/${page}`, 'utf8'));
  return target ? resolveLink(page, target[1]) : undefined;
}

export function readPage(root: string, page: string): Page {
  const whole = readFileSync(`${root}/${page}`, 'utf8');
  const html = whole.slice(whole.indexOf('<div class="main-heading">'));
  const [opening, heading, decl] = /^(.*?<\/span><\/div>)(?:<pre class="rust item-decl">(.*?)<\/pre>)?/s.exec(html) ?? [
    '',
  ];
  const text = decl ? code(page, decl.replace(/^\s*\/\/ .*$/gm, '')) : '';
  const listed = page.endsWith('index.html') ? readListing(page, html) : [];
  const globs = [...html.matchAll(/<dt><code>pub use [^\n]*?<a class="mod" href="([^"]*)"[^>]*>\w+<\/a>::\*;/g)].map(
    ([, href]) => resolveLink(page, href),
  );
  const after = html.slice(opening.length, opening.length + 2000);
  return { ...declaration(text, heading ?? '', after), ...readSections(page, html), listed, globs };
}
