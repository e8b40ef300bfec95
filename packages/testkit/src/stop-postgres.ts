import { stopPostgres } from '@reeve/postgres'

for (const dir of process.argv.slice(2)) await stopPostgres(dir)
