using System.Collections;

namespace Weft.Avro;

/// <summary>The records of a series of blocks. An iterator cannot catch round a yield, and so would cost another call for each.</summary>
/// <param name="blocks">For each block, a decoder that has started it.</param>
internal sealed class BlockRecords<T>(IEnumerable<BlockDecoder<T>> blocks) : IEnumerable<T>
{
    public IEnumerator<T> GetEnumerator() => new Enumerator(blocks.GetEnumerator());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Enumerator(IEnumerator<BlockDecoder<T>> blocks) : IEnumerator<T>
    {
        private BlockDecoder<T> _decoder = null!;
        private int _left;

        public T Current { get; private set; } = default!;

        object? IEnumerator.Current => Current;

        public bool MoveNext()
        {
            if (_left == 0 && !NextBlock())
            {
                return false;
            }

            try
            {
                _left--;
                Current = _decoder.ReadUnplaced();
                return true;
            }
            catch (DatumException error)
            {
                Dispose();
                throw _decoder.Placed(error);
            }
            catch
            {
                Dispose();
                throw;
            }
        }

        public void Reset() => throw new NotSupportedException();

        public void Dispose()
        {
            _left = 0;
            blocks.Dispose();
        }

        private bool NextBlock()
        {
            while (_left == 0 && blocks.MoveNext())
            {
                (_decoder, _left) = (blocks.Current, blocks.Current.Count);
            }

            return _left > 0;
        }
    }
}
