package spfc.cli.format;

import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * HDF5's fixed and extensible arrays, which list a dataset's chunks by number; see appendix C of
 * the HDF5 file format specification, version 3. jHDF's own readers miscount the entries after a
 * gap, and fail on an array that is stored in pages.
 */
final class ChunkArray {
  /**
   * Where a chunk is stored.
   *
   * @param skipped the filters that were not applied to it, by their place in the pipeline
   */
  record Entry(long address, int bytes, BitSet skipped) {}

  private static final long UNDEFINED = -1;
  private static final int CHECKSUM_BYTES = 4;

  /** The bytes that open a block: its signature, its version, and whether entries are filtered. */
  private static final int SIGNATURE_BYTES = 6;

  private final HdfBackingStorage storage;
  private final int addressBytes;
  private final int chunkBytes;
  private final Map<Long, Entry> entries = new HashMap<>();
  private int entryBytes;
  private int pageEntries;

  /** For a dataset whose chunks have {@code chunkBytes} before any filter. */
  ChunkArray(HdfBackingStorage storage, int chunkBytes) {
    this.storage = storage;
    this.chunkBytes = chunkBytes;
    addressBytes = storage.getSizeOfOffsets();
  }

  /** The written chunks of the fixed array at an address. */
  Map<Long, Entry> readFixed(long address) {
    ByteBuffer header = block("FAHD", address, 2 + storage.getSizeOfLengths() + addressBytes);
    entryBytes = unsigned(header);
    pageEntries = 1 << unsigned(header);
    long count = Utils.readBytesAsUnsignedLong(header, storage.getSizeOfLengths());
    long data = address(header);
    if (data == UNDEFINED) {
      return entries;
    }
    if (count <= pageEntries) {
      readEntries(child("FADB", data, 0, count * entryBytes), 0, count);
    } else {
      ByteBuffer bitmap = child("FADB", data, 0, Math.ceilDiv(count, (long) pageEntries * 8));
      readPages(data + bitmap.limit(), 0, count, page -> isSet(bitmap.slice(), page));
    }
    return entries;
  }

  /**
   * The written chunks of the extensible array at an address. After the entries of its index block
   * come tiers of data blocks, each with twice the entries of the one before. The index block
   * points to the data blocks of the first tiers, and to a secondary block for each later tier.
   */
  Map<Long, Entry> readExtensible(long address) {
    int statisticsBytes = 6 * storage.getSizeOfLengths();
    ByteBuffer header = block("EAHD", address, 6 + statisticsBytes + addressBytes);
    entryBytes = unsigned(header);
    int numberBits = unsigned(header);
    int inIndex = unsigned(header);
    int fewestEntries = unsigned(header);
    int fewestBlocks = unsigned(header);
    pageEntries = 1 << unsigned(header);
    long indexAddress = address(header.position(header.position() + statisticsBytes));
    if (indexAddress == UNDEFINED) {
      return entries;
    }
    int numberBytes = Math.ceilDiv(numberBits, 8);
    int tiers = 1 + numberBits - Integer.numberOfTrailingZeros(fewestEntries);
    int directTiers = 2 * Integer.numberOfTrailingZeros(fewestBlocks);
    long pointers = 2L * (fewestBlocks - 1) + tiers - directTiers;
    ByteBuffer index =
        child("EAIB", indexAddress, 0, (long) inIndex * entryBytes + pointers * addressBytes);
    readEntries(index, 0, inIndex);
    long first = inIndex;
    for (int tier = 0; tier < tiers; tier++) {
      long blocks = 1L << (tier / 2);
      long each = (long) fewestEntries << ((tier + 1) / 2);
      if (tier < directTiers) {
        readTier(index, ByteBuffer.allocate(0), numberBytes, first, blocks, each);
      } else {
        readSecondary(address(index), numberBytes, first, blocks, each);
      }
      first += blocks * each;
    }
    return entries;
  }

  private void readSecondary(long address, int numberBytes, long first, long blocks, long each) {
    if (address == UNDEFINED) {
      return;
    }
    int bitmapBytes =
        each > pageEntries ? Math.toIntExact(blocks * Math.ceilDiv(each / pageEntries, 8)) : 0;
    ByteBuffer block = child("EASB", address, numberBytes, bitmapBytes + blocks * addressBytes);
    ByteBuffer bitmap = block.slice(block.position(), bitmapBytes);
    block.position(block.position() + bitmapBytes);
    readTier(block, bitmap, numberBytes, first, blocks, each);
  }

  private void readTier(
      ByteBuffer pointers, ByteBuffer bitmap, int numberBytes, long first, long blocks, long each) {
    for (long block = 0; block < blocks; block++) {
      long address = address(pointers);
      if (address == UNDEFINED) {
        continue;
      }
      long from = first + block * each;
      if (each <= pageEntries) {
        readEntries(child("EADB", address, numberBytes, each * entryBytes), from, each);
      } else {
        long firstPage = block * (each / pageEntries);
        long pages = address + child("EADB", address, numberBytes, 0).limit();
        readPages(pages, from, each, page -> isSet(bitmap, firstPage + page));
      }
    }
  }

  private void readPages(long address, long first, long count, IntPredicate isWritten) {
    long pageBytes = (long) pageEntries * entryBytes + CHECKSUM_BYTES;
    for (int page = 0; page < Math.ceilDiv(count, pageEntries); page++) {
      long before = (long) page * pageEntries;
      long held = Math.min(pageEntries, count - before);
      if (isWritten.test(page)) {
        readEntries(checked(address + page * pageBytes, held * entryBytes), first + before, held);
      }
    }
  }

  /**
   * Reads entries. Each is an address, followed in a filtered dataset by a size and a mask of four
   * bytes.
   */
  private void readEntries(ByteBuffer from, long first, long count) {
    for (long number = first; number < first + count; number++) {
      long address = address(from);
      int bytes = chunkBytes;
      var mask = new byte[Integer.BYTES];
      if (entryBytes > addressBytes) {
        bytes = Utils.readBytesAsUnsignedInt(from, entryBytes - addressBytes - mask.length);
        from.get(mask);
      }
      if (address != UNDEFINED) {
        entries.put(number, new Entry(address, bytes, BitSet.valueOf(mask)));
      }
    }
  }

  /** A block's content after the address of its header and {@code skipped} further bytes. */
  private ByteBuffer child(String signature, long address, int skipped, long bytes) {
    ByteBuffer block = block(signature, address, addressBytes + skipped + bytes);
    return block.position(block.position() + addressBytes + skipped);
  }

  private ByteBuffer block(String signature, long address, long bytes) {
    ByteBuffer block = checked(address, SIGNATURE_BYTES + bytes);
    if (!block.slice(0, 5).equals(StandardCharsets.US_ASCII.encode(signature + "\0"))) {
      throw new IllegalArgumentException("its index of chunks has an unknown block");
    }
    return block.position(SIGNATURE_BYTES);
  }

  private ByteBuffer checked(long address, long bytes) {
    if (bytes > storage.size()) {
      throw new IllegalArgumentException("its index of chunks is larger than the file");
    }
    ByteBuffer block =
        storage.readBufferFromAddress(address, Math.toIntExact(bytes + CHECKSUM_BYTES));
    ChecksumUtils.validateChecksum(block);
    return block.rewind();
  }

  /** An address of all ones, of whatever width, is undefined. */
  private long address(ByteBuffer from) {
    long address = Utils.readBytesAsUnsignedLong(from, addressBytes);
    return address == -1L >>> (Long.SIZE - Byte.SIZE * addressBytes) ? UNDEFINED : address;
  }

  private static int unsigned(ByteBuffer from) {
    return Byte.toUnsignedInt(from.get());
  }

  /** HDF5 counts a byte's bits from the highest. */
  private static boolean isSet(ByteBuffer bitmap, long bit) {
    return (bitmap.get(Math.toIntExact(bit / 8)) & (0x80 >> (bit % 8))) != 0;
  }
}
