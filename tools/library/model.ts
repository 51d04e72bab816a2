// The documented crates as modules of items: where each is defined, and where it is exported.

import { RUSTC_COMMIT } from '../../src/options/options.ts';
import { followRedirect, type ImplBlock, type Origin, type Page, readPage } from './pages.ts';

const CRATES = ['core', 'alloc', 'std', 'proc_macro'];

/** Declared empty, so that a program which reaches into one is unsupported. */
const PARTIAL = /^std::os::(?!raw|fd|net|unix|linux)\w+$|^(core|std)::intrinsics::\w+$/;

/** The pages show the intrinsics of every processor, and a target has only its own. */
const OTHER_PROCESSOR = /^core\/arch\/(?!x86_64\/)\w+\/index/;

const INTRINSICS = 'stdarch/crates/core_arch/src/';

export const MACRO_KINDS = new Set(['macro', 'derive', 'attr']);

export interface Item {
  /** As in a page's name: `struct`, `fn`, `derive`... */
  readonly kind: string;
  readonly name: string;
  readonly page: Page;
  /** The public path in its own crate. */
  readonly path: string;
  /** The module that holds the definition. */
  readonly module: Module;
}

export class Module {
  readonly children = new Map<string, Module>();
  readonly items: Item[] = [];
  readonly impls: ImplBlock[] = [];
  /** Names that are defined elsewhere: each is a page, to be resolved once all are read. */
  readonly exports: { readonly name: string; readonly page: string }[] = [];
  /** Present if the module is public. */
  page: Page | undefined;
  /** The file that std keeps it in, which diagnostics name. */
  file: string | undefined;
  /** For a file outside its crate's folder, the whole path that diagnostics name. */
  printedFile: string | undefined;
  /** Whether another crate of the library names a private type in it. */
  isShared = false;

  constructor(
    readonly path: string,
    readonly parent: Module | undefined,
  ) {}

  get name(): string {
    return this.path.split('::').at(-1) ?? '';
  }

  get crate(): string {
    return this.path.split('::')[0];
  }

  get isPartial(): boolean {
    return PARTIAL.test(this.path);
  }

  child(name: string): Module {
    const child = this.children.get(name) ?? new Module(`${this.path}::${name}`, this);
    this.children.set(name, child);
    return child;
  }
}

const originKey = (origin: Origin | undefined): string => `${origin?.crate}/${origin?.file}:${origin?.line}`;

export class Model {
  readonly roots = new Map(CRATES.map((crate) => [crate, new Module(crate, undefined)]));
  /** A re-export's page leads to the definition. */
  private readonly byPage = new Map<string, Item | Module | undefined>();
  private readonly byOrigin = new Map<string, Item>();
  private readonly publicByFile = new Map<string, Module>();
  private readonly pages: [crate: string, page: Page][] = [];

  constructor(private readonly docs: string) {
    for (const [crate, root] of this.roots) {
      const modules: Module[] = [];
      this.readModule(root, `${crate}/index.html`, this.read(`${crate}/index.html`), modules);
      for (const module of modules) this.readItems(module);
    }
    this.placeImpls();
  }

  lookUp(link: string): Item | Module | undefined {
    // What both processors have is linked under the older.
    const page = link.replace('core/arch/x86/', 'core/arch/x86_64/');
    if (!this.byPage.has(page)) this.byPage.set(page, this.byPage.get(followRedirect(this.docs, page) ?? ''));
    return this.byPage.get(page);
  }

  modules(): Module[] {
    const within = (module: Module): Module[] => [module, ...[...module.children.values()].flatMap(within)];
    return [...this.roots.values()].flatMap(within);
  }

  items(): Item[] {
    return this.modules().flatMap(({ items }) => items);
  }

  /** A type or trait by the path that rustc prints. A crate that std depends on becomes a module of std. */
  resolve(path: string): { readonly item: Item | undefined; readonly module: Module } {
    const segments = (this.roots.has(path.split('::')[0]) ? path : `std::${path}`).split('::');
    const name = segments.pop();
    let module = this.roots.get(segments[0]) as Module;
    for (let length = 2; length <= segments.length; length++) {
      const documented = this.byPage.get(`${segments.slice(0, length).join('/')}/index.html`);
      module = documented instanceof Module ? documented : module.child(segments[length - 1]);
    }
    // A module that another crate exports by a glob keeps its private types at home.
    const home = module.page?.origin;
    if (home && home.crate !== module.crate) module = this.moduleOfFile(home);
    const pages = ['struct', 'enum', 'union', 'trait'].map((kind) => `${segments.join('/')}/${kind}.${name}.html`);
    const item = pages
      .map((page) => this.lookUp(page))
      .find((found): found is Item => !!found && !(found instanceof Module));
    return { item, module };
  }

  private read(path: string): Page {
    const page = readPage(this.docs, path);
    this.pages.push([path.split('/')[0], page]);
    return page;
  }

  private readModule(module: Module, path: string, page: Page, modules: Module[]): void {
    module.page = page;
    this.byPage.set(path, module);
    const stem = page.origin?.file
      .replace(/(\/mod)?\.rs$/, '')
      .split('/')
      .at(-1);
    if (page.origin && stem === module.name) this.publicByFile.set(`${module.crate}/${page.origin.file}`, module);
    if (module.isPartial) return;
    modules.push(module);
    for (const entry of page.listed.filter(({ page, isReexport }) => !isReexport && page.endsWith('index.html'))) {
      if (OTHER_PROCESSOR.test(entry.page)) continue;
      const child = this.read(entry.page);
      const known = this.wholeModule(module, entry.name, child);
      if (known) {
        module.exports.push(entry);
        this.readExported(known, entry.page, child);
      } else {
        this.readModule(module.child(entry.name), entry.page, child, modules);
      }
    }
  }

  /** The module of an earlier crate that std exports as it is. */
  private wholeModule(parent: Module, name: string, page: Page): Module | undefined {
    if (parent.path !== 'std' || (page.origin?.crate === 'std' && page.origin.file !== 'lib.rs')) return undefined;
    const namesOn = (of: Page | undefined): string =>
      String([...new Set(of?.listed.map((entry) => entry.name))].sort());
    const namesakes = ['alloc', 'core'].map((crate) => this.roots.get(crate)?.children.get(name));
    return namesakes.find((module) => module?.page && namesOn(module.page) === namesOn(page));
  }

  /** A module that a later crate exports whole: its pages there also show that crate's impls. */
  private readExported(module: Module, path: string, page: Page): void {
    this.byPage.set(path, module);
    if (module.isPartial) return;
    for (const entry of page.listed.filter(({ isReexport }) => !isReexport)) {
      const original = this.byPage.get(entry.page.replace(/^\w+/, module.crate));
      if (original instanceof Module) this.readExported(original, entry.page, this.read(entry.page));
      else if (original) {
        this.byPage.set(entry.page, original);
        this.read(entry.page);
      }
    }
  }

  private readItems(home: Module): void {
    for (const entry of home.page?.listed ?? []) {
      if (entry.isReexport) home.exports.push(entry);
      if (entry.isReexport || entry.page.endsWith('index.html')) continue;
      const page = this.read(entry.page);
      const kind = /(\w+)\.\w+\.html$/.exec(entry.page)?.[1] ?? '';
      if (kind === 'primitive') continue;
      // One macro call may define a name in many modules, so constants are told apart by module too.
      const key = `${originKey(page.origin)} ${kind} ${entry.name} ${kind === 'constant' ? home.name : ''}`;
      let item = this.byOrigin.get(key);
      if (!item) {
        const isOwn = page.origin?.crate === home.crate && page.origin.file !== home.page?.origin?.file;
        const movable = isOwn && kind !== 'constant' && !MACRO_KINDS.has(kind);
        let module = movable && page.origin ? this.moduleOfFile(page.origin) : home;
        if (module.items.some(({ name }) => name === entry.name)) module = home;
        item = { kind, name: entry.name, page, path: `${home.path}::${entry.name}`, module };
        module.items.push(item);
        this.byOrigin.set(key, item);
      }
      this.byPage.set(entry.page, item);
      if (item.module !== home || MACRO_KINDS.has(kind)) home.exports.push(entry);
    }
  }

  moduleOfFile({ crate, file }: Pick<Origin, 'crate' | 'file'>): Module {
    const inTree = file
      .replace(INTRINSICS, 'core_arch/')
      .replace(/^portable-simd\/crates\/(\w+)\/src\//, '$1/')
      .replace('/lib.rs', '.rs');
    const names = inTree
      .replace(/(^lib|\/mod)?\.rs$/, '')
      .split('/')
      .filter((name) => name !== '');
    const root = this.roots.get(crate);
    if (!root) throw new Error(`${crate}/${file} belongs to no crate of the library`);
    const module =
      this.publicByFile.get(`${crate}/${file}`) ?? names.reduce((parent, name) => parent.child(name), root);
    if (module.path === [crate, ...names].join('::')) module.file = inTree;
    if (file.startsWith(INTRINSICS)) module.printedFile = `/rustc/${RUSTC_COMMIT}/library/core/src/../../${file}`;
    return module;
  }

  /** The text with each link replaced by the path of its definition; undefined if one leads out of the library. */
  linked(text: string, spell: (item: Item) => string = ({ path }) => path): string | undefined {
    let complete = true;
    const result = text.replace(/«(.*?)»/g, (_, page: string) => {
      const item = this.lookUp(page);
      if (item && !(item instanceof Module)) return spell(item);
      complete = false;
      return '';
    });
    return complete ? result : undefined;
  }

  /** An impl shows on several pages. Its own crate's pages spell it as it was written, so they come first. */
  private placeImpls(): void {
    const placed = new Map<string, ImplBlock>();
    const placedOrigins = new Set<string>();
    for (const fromOwnCrate of [true, false]) {
      for (const [crate, page] of this.pages) {
        for (const impl of page.impls) {
          const { origin } = impl;
          if (!origin || !this.roots.has(origin.crate) || (origin.crate === crate) !== fromOwnCrate) continue;
          const text = this.linked(impl.text);
          if (text === undefined || /^os\/(?!raw|fd|net|unix|linux)|^stdarch.*\/src\/(?!x86)/.test(origin.file))
            continue;
          if (fromOwnCrate) placedOrigins.add(originKey(origin));
          else if (placedOrigins.has(originKey(origin)) || crate !== 'std' || origin.crate !== 'alloc') continue;
          // Pages differ on where an impl from a macro is written.
          const key = / for (?!<)/.test(text) ? text : `${originKey(origin)} ${text}`;
          const known = placed.get(key);
          if (known) {
            known.members.push(...impl.members.filter(({ name }) => !known.members.some((old) => old.name === name)));
          } else {
            placed.set(key, impl);
            this.moduleOfFile(origin).impls.push(impl);
          }
        }
      }
    }
  }
}
