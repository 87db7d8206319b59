import { Group, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { describeProblem } from '#shared/import/problems';
import { MAX_FILE_BYTES, type SourceFile, TOO_LARGE } from '#shared/import/sheets';
import { messageOf } from '#shared/kernel/invariant';
import { type RatePreview as Preview, previewRates } from '#shared/programs/arc-plc/queries';
import { YEAR_NEEDED } from '#shared/programs/arc-plc/read-rate-file';
import { ChooseFile } from '../../ui/ChooseFile.tsx';
import { Action } from '../../ui/commands.tsx';
import { Hint, Loading, Page } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { ask } from '../../workstation/use-query.ts';
import { RatePreview } from './RatePreview.tsx';

const MOST_PROBLEMS_SHOWN = 12;

async function read(file: File, year?: number): Promise<Preview> {
  const failed = (message: string): Preview => ({ problems: [{ file: file.name, message }] });
  if (file.size > MAX_FILE_BYTES) return failed(TOO_LARGE);
  try {
    const source: SourceFile = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    return await ask(previewRates, { file: source, year });
  } catch (error) {
    return failed(messageOf(error));
  }
}

function YearQuestion({ onAnswer }: { onAnswer(year: number): Promise<void> }): ReactElement {
  const [typed, setTyped] = useState('');
  return (
    <Group align="flex-end" gap="xs">
      <TextInput
        label="The file's program year"
        value={typed}
        onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <Action
        obstacle={!/^\d{4}$/.test(typed) && 'Type a four-digit year.'}
        onClick={() => onAnswer(Number(typed))}
      >
        Read it for that year
      </Action>
    </Group>
  );
}

export function ImportRates(): ReactElement {
  const [reading, setReading] = useState<{ file: File; preview?: Preview }>();
  async function choose(file: File, year?: number): Promise<void> {
    setReading({ file });
    const preview = await read(file, year);
    setReading((current) => (current?.file === file ? { file, preview } : current));
  }
  const preview = reading?.preview;
  const problems = preview && 'problems' in preview ? preview.problems : [];
  const more =
    problems.length > MOST_PROBLEMS_SHOWN ? [`and ${problems.length - MOST_PROBLEMS_SHOWN} more.`] : [];

  return (
    <Page
      title="Import a rate table"
      subtitle={reading?.file.name ?? "FSA's ARC-CO or PLC workbook, just as it was downloaded"}
      actions={<ChooseFile label="Rate table" hasFile={Boolean(reading)} onChoose={choose} />}
      fills
    >
      {!reading && (
        <Hint>
          Choose the file. You will see every rate worked out again, and any that differ from FSA's, before
          anything is saved. A revised table pays or recovers only the differences.
        </Hint>
      )}
      {reading && !preview && <Loading />}
      {problems.length > 0 && (
        <Notice tone="bad">
          {[
            'Nothing was imported.',
            ...problems.slice(0, MOST_PROBLEMS_SHOWN).map(describeProblem),
            ...more,
          ].join('\n')}
        </Notice>
      )}
      {reading && problems[0]?.message.endsWith(YEAR_NEEDED) && (
        <YearQuestion onAnswer={(year) => choose(reading.file, year)} />
      )}
      {reading && preview && 'arc' in preview && <RatePreview source={reading.file.name} preview={preview} />}
    </Page>
  );
}
