export { type CsvFile, csvFile } from './csv-file.ts'
export { readMemberList } from './read-lists.ts'
export { writeCsv } from './write-csv.ts'
