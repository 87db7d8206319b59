import { getOrAdd, sortBy } from '#shared/kernel/collections';

/** How often each thing happened, so that a pass says what was tried. */
export class Coverage {
  #headings = new Map();

  add(heading, what, count = 1) {
    getOrAdd(this.#headings, heading, () => new Map()).set(what, this.of(heading, what) + count);
  }

  of(heading, what) {
    return this.#headings.get(heading)?.get(what) ?? 0;
  }

  describe(catalog) {
    const row = (label, ...cells) =>
      label.padEnd(50) + cells.map((cell) => String(cell).padStart(12)).join('');
    const commands = [...catalog.commands.keys()].sort().map((name) => ({
      name,
      counts: [
        this.of('at workstations', `${name} refused`),
        this.of('at the center', `${name} applied`),
        this.of('at the center', `${name} refused`),
      ],
    }));
    const untried = commands.filter(({ counts }) => counts.every((count) => count === 0));
    const unapplied = commands.filter((one) => one.counts[1] === 0 && !untried.includes(one));
    const list = (label, some) =>
      some.length > 0 ? [`  ${some.length} ${label}: ${some.map(({ name }) => name).join(', ')}`] : [];
    return [
      row('commands', 'turned down', 'applied', 'exception'),
      ...commands
        .filter((one) => !untried.includes(one))
        .map(({ name, counts }) => row(`  ${name}`, ...counts)),
      ...list('tried but never applied', unapplied),
      ...list('never tried', untried),
      ...['faults', 'syncs', 'reached'].flatMap((heading) => [
        heading,
        ...sortBy(this.#headings.get(heading) ?? [], ([what]) => what).map(([what, count]) =>
          row(`  ${what}`, count),
        ),
      ]),
    ].join('\n');
  }
}
