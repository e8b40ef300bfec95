import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'

// Generating needs no schema engine, yet the CLI downloads one unless this names an existing executable.
const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' }
const prisma = createRequire(import.meta.url).resolve('prisma/build/index.js')

execFileSync(process.execPath, [prisma, 'generate', '--schema', 'prisma', '--no-hints'], { stdio: 'inherit', env })
