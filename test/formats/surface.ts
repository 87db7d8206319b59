import { z } from 'zod';
import { catalog } from '#shared/catalog';
import { headgate } from '../support/command-line.ts';

/** Every field of a JSON schema, as `[path, 'needed' | 'optional']`, and every choice, as `[path=choice, 'optional']`. */
function fieldsOf(schema, path) {
  const { properties = {}, required = [], items, anyOf = [], oneOf = [] } = schema;
  return [
    ...(schema.enum ?? []).map((choice) => [`${path}=${choice}`, 'optional']),
    ...[...anyOf, ...oneOf].flatMap((option) => fieldsOf(option, path)),
    ...(items ? fieldsOf(items, path) : []),
    ...Object.entries(properties).flatMap(([name, field]) => [
      [`${path}/${name}`, required.includes(name) ? 'needed' : 'optional'],
      ...fieldsOf(field, `${path}/${name}`),
    ]),
  ];
}

function inputOf({ version = 1, input }) {
  const schema = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });
  return { version, fields: Object.fromEntries([['', 'needed'], ...fieldsOf(schema, '')]) };
}

function commandLine() {
  const names = headgate('--help')
    .stdout.split('Commands:')[1]
    .match(/(?<=^ {2})[a-z][\w-]+/gm);
  return names
    .filter((name) => name !== 'help')
    .flatMap((name) =>
      ['', ...headgate(name, '--help').stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)].map((flag) =>
        `${name} ${flag}`.trim(),
      ),
    );
}

const byName = (items, describe) =>
  Object.fromEntries([...items].map(([name, item]) => [name, describe(item)]));

/** What programs, queues and stores rely on: the commands and their inputs, the tables and the command line. */
export function currentSurface() {
  return {
    commands: byName(catalog.commands, inputOf),
    tables: byName(catalog.tables, ({ indexes }) => indexes),
    commandLine: commandLine(),
  };
}

function breaksIn(name, released, current) {
  if (!current) return [`The command ${name} is gone.`];
  if (current.version > released.version) return [];
  const parentOf = (path) => path.slice(0, path.lastIndexOf('/'));
  const gone = Object.keys(released.fields).filter((path) => !current.fields[path]);
  const needed = Object.keys(current.fields).filter(
    (path) =>
      current.fields[path] === 'needed' &&
      released.fields[path] !== 'needed' &&
      released.fields[parentOf(path)],
  );
  return [
    ...gone.map((path) => `${name} no longer takes ${path}. Raise its version and give it an upgrade.`),
    ...needed.map((path) => `${name} now needs ${path}. Raise its version and give it an upgrade.`),
  ];
}

/** What would fail for someone who relied on a release. */
export function breaksBetween(released, current) {
  return [
    ...Object.entries(released.commands).flatMap(([name, input]) =>
      breaksIn(name, input, current.commands[name]),
    ),
    ...Object.entries(released.tables).flatMap(
      ([name, indexes]) =>
        current.tables[name]
          ?.filter((index) => !indexes.includes(index))
          .map((index) => `The new index ${index} lacks the rows of ${name} that are stored already.`) ?? [
          `The table ${name} is gone.`,
        ],
    ),
    ...released.commandLine
      .filter((usage) => !current.commandLine.includes(usage))
      .map((usage) => `"headgate ${usage}" is gone.`),
  ];
}
