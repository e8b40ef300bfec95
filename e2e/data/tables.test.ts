// A new table or column fails here until backups and erasure know what to do with it.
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
const OF_NO_COMMUNITY = words(`
  Account Deployment FirstAnswer Heartbeat IdempotencyKey Inbox Lease NetworkBudget Operator Outage Session Tally Totp
  Verification`)

const NAME_NO_MEMBER = words(`
  Account ApiKey AuditHead BanFollow BanShare Bot CommitLog CommitRecord Community Demo Deployment FailedJob Grant
  GroupActivity Heartbeat Installation InviteCode KeyPackage Ladder Lane Lapse Lease LinkCode NetworkBudget Operator
  OperatorInvite Outage ProtectionCheck Rollout Rule Session Sighting Tally Totp Verification VouchedEpoch Webhook
  WebhookDelivery`)

/** Answers to repeats, which an erasure drops without reading them, and members who are only simulated. */
const KEPT = words('FirstAnswer IdempotencyKey DemoConversation DemoMember')

/** The first two have steps of their own. The rest go with a message, a sanction, a membership or an operation's end. */
const ERASED_OTHERWISE = words(`
  AuditEntry Inbox Ciphertext MessageDigest MlsPart OutgoingMessage OutgoingWelcomes Removal RosterRide`)

const database = { databaseUrl: '' }
const names = async (query: string) => (await sql<{ name: string }>(database, query)).map(({ name }) => name)

beforeAll(async () => {
  database.databaseUrl = await createDatabase()
  await migrate({ url: database.databaseUrl, dir: MIGRATIONS })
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
  expect(missed.filter((table) => !OF_NO_COMMUNITY.includes(table))).toEqual([])
})

test("a member's erasure deletes, strikes out or reports what each table holds of them", async () => {
  const reported = Object.values(REMAINS).flatMap(({ rows }) => rows.map((from) => from.split('"')[1]))
  const known = [Object.keys(DELETED), Object.keys(STRUCK), reported, ERASED_OTHERWISE, KEPT, NAME_NO_MEMBER].flat()
  const unknown = (await tablesOf(database)).filter((table) => !known.includes(table))
  expect(unknown, 'Add each to erasure/member-traces.ts, or to NAME_NO_MEMBER').toEqual([])
})
