import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Corrections, Matching } from '#shared/casework/imports/matching';
import { ROWS_SEARCHED_FOR_HEADINGS } from '#shared/import/columns';
import { Columns } from '../../ui/layout.tsx';

const NONE = '';

function numbered(count: number, noun: string): { value: string; label: string }[] {
  return Array.from({ length: count }, (_, place) => ({
    value: String(place),
    label: `${noun} ${place + 1}`,
  }));
}

interface ColumnMatchingProps {
  readonly matching: Matching;
  readonly corrections: Corrections;
  onCorrect(corrections: Corrections): void;
}

export function ColumnMatching({ matching, corrections, onCorrect }: ColumnMatchingProps): ReactElement {
  const { sheet, sheetCount, headingRow, headings, columns } = matching;
  const choices = headings.flatMap((heading, position) =>
    heading === '' ? [] : [{ value: String(position), label: heading }],
  );
  const match = (key: string, chosen: string): void =>
    onCorrect({
      ...corrections,
      positions: { ...corrections.positions, [key]: chosen === NONE ? null : Number(chosen) },
    });
  return (
    <Columns count={8}>
      {sheetCount > 1 && (
        <NativeSelect
          size="xs"
          label="Sheet"
          data={[
            ...(sheet < 0 ? [{ value: '-1', label: 'Choose one' }] : []),
            ...numbered(sheetCount, 'Sheet'),
          ]}
          value={String(sheet)}
          onChange={({ currentTarget }) => onCorrect({ sheet: Number(currentTarget.value) })}
        />
      )}
      <NativeSelect
        size="xs"
        label="Headings are in"
        data={numbered(ROWS_SEARCHED_FOR_HEADINGS, 'Row')}
        value={String(headingRow)}
        onChange={({ currentTarget }) =>
          onCorrect({ sheet: Math.max(sheet, 0), headingRow: Number(currentTarget.value) })
        }
      />
      {columns.map(({ key, name, isRequired, position }) => (
        <NativeSelect
          key={key}
          size="xs"
          label={name.replaceAll('_', ' ')}
          withAsterisk={isRequired}
          error={isRequired && position === null}
          styles={
            position === null && !isRequired ? { input: { color: 'var(--mantine-color-dimmed)' } } : undefined
          }
          data={[{ value: NONE, label: 'Not in the file' }, ...choices]}
          value={String(position ?? NONE)}
          onChange={({ currentTarget }) => match(key, currentTarget.value)}
        />
      ))}
    </Columns>
  );
}
