import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { FileError } from '#shared/import/problems';
import { messageOf } from '#shared/kernel/invariant';
import { StoreError } from '#shared/kernel/store/port';
import { SyncError } from '#shared/sync/protocol';
import { version } from '../package.json';
import { DEFAULT_DATA_FOLDER, serve, serveScreens } from './cli/center.ts';
import { moveCenter } from './cli/move.ts';
import { addOffice, issueJoinCode, printSetupCode, revoke } from './cli/offices.ts';
import { printPayments } from './cli/pay.ts';
import { printArcRates } from './cli/rates.ts';
import { backUp, restore, verify } from './cli/upkeep.ts';
import { UsageError } from './cli/usage-error.ts';
import { LOOPBACK } from './http/listen.ts';

const EXIT_BAD_INPUT = 2;

function wholeNumber(lowest: number, highest: number): (typed: string) => number {
  return (typed) => {
    if (/^\d+$/.test(typed) && Number(typed) >= lowest && Number(typed) <= highest) return Number(typed);
    throw new InvalidArgumentError(`Use a whole number from ${lowest} to ${highest}.`);
  };
}

const databaseOption = (): Option =>
  new Option('--database <file or URL>', "the center's SQLite file, or a postgres:// URL")
    .env('HEADGATE_DATABASE')
    .default('headgate-center.sqlite');
const userOption = (): Option =>
  new Option('--user <name>', 'whose password, in HEADGATE_PASSWORD, opens what the app has encrypted');
const portOption = (usual: number): Option =>
  new Option('--port <number>', 'the port; 0 takes a free one')
    .argParser(wholeNumber(0, 65_535))
    .default(usual);

const program = new Command('headgate')
  .description('Runs a county farm-program office.')
  .version(version)
  .exitOverride();

program
  .command('pay')
  .description("pay a folder's lines in memory, with unlimited funds, and print the result; stores nothing")
  .argument(
    '<folder>',
    'holds producers, eligibility and lines, and perhaps members, combinations and programs',
  )
  .option('--json', 'print JSON, with the trace of each line')
  .action((folder: string, options: { json?: boolean }) => printPayments(folder, options.json ?? false));

program
  .command('rates')
  .description('work out published rates again from their inputs (rates arc-co <file> [--year <year>])')
  .command('arc-co')
  .description('print the ARC-CO rate of every row, as CSV')
  .argument('<file>', "FSA's workbook, or a CSV file with its columns")
  .option('--year <year>', 'the program year, if the file does not name it', wholeNumber(1980, 2100))
  .action((file: string, options: { year?: number }) => printArcRates(file, options.year));

program
  .command('serve')
  .description('run a center for workstations to sync with')
  .addOption(databaseOption())
  .addOption(portOption(4782))
  .option('--host <address>', 'the address to listen on; beyond this computer it needs TLS', LOOPBACK)
  .option('--tls-cert <file>', 'the certificate, in PEM')
  .option('--tls-key <file>', 'its private key, in PEM')
  .option('--demo', 'fill an empty database with the demo counties')
  .option('--backups <folder>', 'back up there every hour, encrypted with HEADGATE_PASSWORD')
  .addOption(
    new Option('--log-level <level>', 'info logs every request')
      .choices(['info', 'warn', 'error'])
      .env('HEADGATE_LOG_LEVEL')
      .default('info'),
  )
  .action(serve);

program
  .command('add-office')
  .description('open a county office at a center, and print a join code for its first workstation')
  .addOption(databaseOption())
  .addOption(userOption())
  .requiredOption('--county <code>', "FSA's five-digit State and county code")
  .requiredOption('--name <name>', "the county's name")
  .requiredOption('--director <name>', 'who approves applications and manages the staff')
  .requiredOption('--colleague <name>', 'a second employee, since every payment needs two')
  .option('--keeps-own-parameters', 'let the director enter rates and limits for the whole center')
  .action(addOffice);

program
  .command('join-code')
  .description('print a one-time code that joins a workstation to a center')
  .addOption(databaseOption())
  .addOption(userOption())
  .requiredOption('--county <codes...>', 'the counties it will work for')
  .action(issueJoinCode);

program
  .command('setup-code')
  .description('print a one-time code with which an employee chooses a new password')
  .addOption(databaseOption())
  .addOption(userOption())
  .requiredOption('--county <code>', 'their county')
  .requiredOption('--name <name>', 'their name')
  .action(printSetupCode);

program
  .command('revoke')
  .description('shut a lost workstation out of the center')
  .addOption(databaseOption())
  .addOption(userOption())
  .requiredOption('--county <code>', 'a county it works for')
  .requiredOption('--name <name>', 'its name')
  .action(revoke);

program
  .command('backup')
  .description('write a backup of a center, encrypted with HEADGATE_PASSWORD')
  .argument('<file>', 'the backup to write')
  .addOption(databaseOption())
  .addOption(userOption())
  .action(backUp);

program
  .command('restore')
  .description('fill a new database from a backup, with disbursement held')
  .argument('<file>', 'a backup made by the app or the command line')
  .addOption(databaseOption())
  .addOption(userOption())
  .action(restore);

program
  .command('verify')
  .description("check a center's command log, signatures and money invariants; exits 1 on a fault")
  .addOption(databaseOption())
  .addOption(userOption())
  .action(verify);

program
  .command('move')
  .description('move a center from SQLite to PostgreSQL')
  .requiredOption('--from <file>', "the center's SQLite file")
  .requiredOption('--to <url>', 'an empty database, as postgres://user@host/name')
  .action(moveCenter);

program
  .command('web')
  .description('serve the app to a browser on this computer')
  .addOption(portOption(4780))
  .option('--data <folder>', 'where the centers it hosts are kept', DEFAULT_DATA_FOLDER)
  .action(serveScreens);

// A reader that has seen enough, as `head` has, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    return;
  }
  const isBadInput = [FileError, UsageError, StoreError, SyncError].some((kind) => error instanceof kind);
  console.error(isBadInput ? messageOf(error) : error);
  process.exit(isBadInput ? EXIT_BAD_INPUT : 1);
});
