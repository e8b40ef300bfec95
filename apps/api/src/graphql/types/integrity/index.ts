import './conflicts.ts'
import './gaps.ts'
import './health.ts'
