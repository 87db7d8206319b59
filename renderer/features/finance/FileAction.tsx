import { FileButton } from '@mantine/core';
import { type ReactElement, useRef } from 'react';
import { MAX_FILE_BYTES, type SourceFile, TOO_LARGE } from '#shared/import/sheets';
import type { Command } from '#shared/kernel/commands/definitions';
import { messageOf } from '#shared/kernel/invariant';
import { CommandAction, tellRefused } from '../../ui/commands.tsx';

interface FileActionProps {
  readonly label: string;
  readonly command: Command;
  onRead(file: SourceFile): Promise<unknown>;
}

/** Picks a table and hands over its bytes. What is wrong with the file is told, row by row. */
export function FileAction({ label, command, onRead }: FileActionProps): ReactElement {
  const reset = useRef<() => void>(null);
  async function read(file: File | null): Promise<void> {
    if (!file) return;
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
      await onRead({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    } catch (error) {
      tellRefused({ message: messageOf(error) });
    }
    reset.current?.();
  }
  return (
    <FileButton
      resetRef={reset}
      onChange={read}
      accept=".xlsx,.csv,.tsv,.txt"
      inputProps={{ 'aria-label': `${label}: file` }}
    >
      {({ onClick }) => (
        <CommandAction command={command} onClick={onClick}>
          {label}
        </CommandAction>
      )}
    </FileButton>
  );
}
