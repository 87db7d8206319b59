/** A form, described as data. The renderer's one form kit draws it; a program supplies it. */
export type Field = PlainField | ChoiceField | ListField;

export interface Choice {
  readonly value: string;
  readonly label: string;
}

interface FieldBase {
  /** The key in the command's input. A dot reaches inside: `after.name`. */
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  /** Left blank, an optional field is sent as null, or as empty text if it is text. */
  readonly optional?: boolean;
  /** What a new form or list entry starts with. */
  readonly initial?: unknown;
  /** Shown but not changed, as the key of a record being edited is. */
  readonly fixed?: boolean;
  /** Left out of the draft that is kept across a restart. */
  readonly secret?: boolean;
  /** Columns taken, of twelve. */
  readonly span?: number;
  /** Shown only while this holds for the values beside it. */
  when?(values: Readonly<Record<string, unknown>>): boolean;
}

export interface PlainField extends FieldBase {
  readonly kind:
    | 'text'
    | 'number'
    | 'wholeNumber'
    | 'money'
    | 'percent'
    | 'date'
    | 'checkbox'
    | 'producer'
    | 'producers'
    | 'farm'
    | 'farms'
    | 'county'
    | 'fund'
    | 'program';
}

export interface ChoiceField extends FieldBase {
  readonly kind: 'choice' | 'choices';
  readonly choices: readonly Choice[];
  /** What choosing nothing means. */
  readonly blankLabel?: string;
  /** Blank is allowed but holds something up, so the box is marked and gets the first focus. */
  readonly blankWarns?: boolean;
}

export interface ListField extends FieldBase {
  readonly kind: 'list';
  /** What one entry is called: "member", "crop". */
  readonly noun: string;
  readonly fields: readonly Field[];
  /** A percent field of the entries whose running total is shown. */
  readonly totalOf?: string;
}

export function choicesOf(labels: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function plainChoices(values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}

export function field(
  name: string,
  label: string,
  kind: PlainField['kind'],
  span = 12,
  more: Partial<PlainField> = {},
): Field {
  return { name, label, kind, span, ...more };
}

export function optionalField(...[name, label, kind, span, more]: Parameters<typeof field>): Field {
  return field(name, label, kind, span, { optional: true, ...more });
}

/** `labels` is keyed by value. In a plain list, each value is its own label. */
export function choice(
  name: string,
  label: string,
  labels: Readonly<Record<string, string>> | readonly string[],
  span = 12,
  more: Partial<ChoiceField> = {},
): Field {
  const choices = Array.isArray(labels) ? plainChoices(labels) : choicesOf(labels as Record<string, string>);
  return choiceAmong(name, label, choices, { span, ...more });
}

/** A choice among records, which has none to offer until they are read. */
export function choiceAmong(
  name: string,
  label: string,
  choices: readonly Choice[] = [],
  more: Partial<ChoiceField> = {},
): ChoiceField {
  return { name, label, kind: 'choice', choices, ...more };
}

/** The same fields, one level down in the input. */
export function within(key: string, fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, name: `${key}.${field.name}` }));
}
