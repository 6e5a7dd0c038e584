import journal from './meta/_journal.json';
import m0000 from './0000_journal-and-state.sql';
import m0001 from './0001_sole-hearings.sql';
import m0002 from './0002_neighbour-post.sql';
import m0003 from './0003_members.sql';
import m0004 from './0004_session-links.sql';
import m0005 from './0005_addresses.sql';
import m0006 from './0006_channels.sql';
import m0007 from './0007_erasure.sql';

  export default {
    journal,
    migrations: {
      m0000,
m0001,
m0002,
m0003,
m0004,
m0005,
m0006,
m0007
    }
  }
  