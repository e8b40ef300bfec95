// A new table or column fails here until backups, erasure and upgrades know what to do with it.
import { listTables, migrate, withClient } from '@reeve/postgres'
import { createDatabase } from '@reeve/testkit'
import { beforeAll, expect, test } from 'vitest'
import { SCHEMAS } from '../../packages/core/src/backup/manifest.ts'
import { MIGRATIONS } from '../../packages/core/src/database/migrate.ts'
import { DELETED, STRUCK } from '../../packages/core/src/erasure/member-traces.ts'
import { REFERENCES } from '../../packages/core/src/erasure/purge.ts'
import { REMAINS } from '../../packages/core/src/erasure/remains.ts'
import { sql } from '../stack.fixture.ts'
import { SEALED, WIRE } from './blobs.fixture.ts'
import { tablesOf } from './data.fixture.ts'

const words = (text: string) => text.trim().split(/\s+/)

/** They belong to the whole deployment. Erasing a community drops the inboxes that nobody else knows. */
const OF_NO_COMMUNITY = words('Account Deployment Heartbeat IdempotencyKey Inbox Operator Session Totp Verification')

const NAME_NO_MEMBER = words(`
  Account ApiKey AuditHead BanFollow BanShare Bot CommitLog CommitRecord Community Deployment Grant Heartbeat
  IdempotencyKey Installation InviteCode KeyPackage Ladder Lane LinkCode Operator OperatorInvite Rollout Rule Session
  Sighting Totp Verification VouchedEpoch Webhook WebhookDelivery`)

/** The first two have steps of their own. The rest go with a message, a sanction, a membership or an operation's end. */
const ERASED_OTHERWISE = words(`
  AuditEntry Inbox Ciphertext MessageDigest MlsPart OutgoingMessage OutgoingWelcome Removal RosterRide`)

const FIRST_MIGRATION = '20261221063538_init'
const SAMPLES = {
  text: 'x',
  bytea: 'x',
  bool: 't',
  int4: '1',
  int8: '1',
  jsonb: '{}',
  _text: '{x}',
  timestamptz: 'epoch',
}
const database = { databaseUrl: '' }
const names = async (query: string) => (await sql<{ name: string }>(database, query)).map(({ name }) => name)

/** A row in every table, with a value in every column. All ids are alike, so every foreign key holds. */
async function fillTables(): Promise<void> {
  const columns = await sql<{ owner: string; type: keyof typeof SAMPLES; label: string }>(
    database,
    `SELECT table_name AS owner, udt_name AS type,
      (SELECT min(enumlabel) FROM pg_enum WHERE enumtypid = quote_ident(udt_name)::regtype) AS label
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name ~ '^[A-Z]' ORDER BY ordinal_position`,
  )
  const inserts = [...Map.groupBy(columns, ({ owner }) => owner)].map(
    ([table, own]) => `INSERT INTO "${table}" VALUES (${own.map(({ type, label }) => `'${label ?? SAMPLES[type]}'`)});`,
  )
  await sql(
    database,
    `SET session_replication_role = replica; ${inserts.join('')}
    UPDATE "Group" SET "dmId" = 'dm:peer:x';
    INSERT INTO "Group" VALUES ('plot', 'x', 'plot', NULL, 'CONFIRMED', 'Plot', '', '', 'x')`,
  )
}

let rowsOfFirstRelease: () => Promise<unknown[]>
let before: unknown[]

beforeAll(async () => {
  const url = await createDatabase()
  database.databaseUrl = url
  await migrate({ url, dir: MIGRATIONS, through: FIRST_MIGRATION })
  await fillTables()
  const tables = await withClient(url, (client) => listTables(client, 'public', SCHEMAS.public))
  const rows = tables.map(({ name, columns }) => `SELECT '${name}' || ROW(${columns})::text AS name FROM ${name}`)
  rowsOfFirstRelease = () => names(`${rows.join(' UNION ALL ')} ORDER BY 1`)
  before = await rowsOfFirstRelease()
  await migrate({ url, dir: MIGRATIONS })
})

test('a database of the first migration keeps every row through the later ones, which derive their own', async () => {
  expect(before.length).toBeGreaterThan(30)
  expect(await rowsOfFirstRelease()).toEqual(before)
  expect(await names('SELECT "peerInboxId" AS name FROM "Thread"')).toEqual(['peer'])
  expect(await names('SELECT "groupId" AS name FROM "CommitLog"')).toEqual(['plot'])
})

test('a backup holds every table', async () => {
  const held = await withClient(database.databaseUrl, (client) => listTables(client, 'public', SCHEMAS.public))
  const all = await names(`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
    WHERE schemaname NOT IN ('pg_catalog', 'information_schema') AND tablename <> '_prisma_migrations'`)
  expect(all.filter((name) => !held.some((table) => table.name === name))).toEqual([])
})

test('every column of bytes is known to carry a version', async () => {
  const columns = await names(`
    SELECT table_name || '.' || column_name AS name FROM information_schema.columns
    WHERE table_schema = 'public' AND udt_name IN ('bytea', '_bytea')`)
  expect(columns.sort()).toEqual(['Deployment.dataKey', ...Object.keys(SEALED), ...WIRE].sort())
})

test("a community's erasure reaches every table that is not the deployment's own", async () => {
  const references = await sql<{ child: string; parent: string }>(
    database,
    `SELECT child, parent FROM (${REFERENCES}) purged
    UNION SELECT conrelid::regclass::text, confrelid::regclass::text FROM pg_constraint WHERE confdeltype = 'c'`,
  )
  const reached = new Set(['"Community"'])
  for (const table of reached) for (const { child, parent } of references) if (parent === table) reached.add(child)
  const missed = (await tablesOf(database)).filter((table) => !reached.has(`"${table}"`))
  expect(missed.sort()).toEqual(OF_NO_COMMUNITY.sort())
})

test("a member's erasure deletes, strikes out or reports what each table holds of them", async () => {
  const reported = Object.values(REMAINS).flatMap(({ rows }) => rows.map((from) => from.split('"')[1]))
  const known = [...Object.keys(DELETED), ...Object.keys(STRUCK), ...reported, ...ERASED_OTHERWISE, ...NAME_NO_MEMBER]
  const unknown = (await tablesOf(database)).filter((table) => !known.includes(table))
  expect(unknown, 'Add each to erasure/member-traces.ts, or to NAME_NO_MEMBER').toEqual([])
})
