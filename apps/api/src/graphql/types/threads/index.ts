import './privacy.ts'
import './threads.ts'
