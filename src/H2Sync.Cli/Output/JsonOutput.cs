using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace H2Sync.Cli.Output;

/// <summary>What the JSON formats share. Numbers have the fewest digits that read back exactly.</summary>
internal static class JsonOutput
{
    private const int BufferSize = 1 << 16;

    /// <summary>Writes one object, whose first member is the format's version, and a line end.</summary>
    public static void WriteDocument(Stream stream, int version, Action<Utf8JsonWriter> writeMembers)
    {
        // Not disposed, as that would flush half a document after a failure.
        var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });
        json.WriteStartObject();
        json.WriteNumber("version", version);
        writeMembers(json);
        json.WriteEndObject();
        json.Flush();
        stream.Write("\n"u8);
    }

    extension(Utf8JsonWriter json)
    {
        /// <summary>JSON has no infinity.</summary>
        public void WriteNumberOrNull(string name, double? value)
        {
            if (value is { } number && double.IsFinite(number))
            {
                json.WriteNumber(name, number);
            }
            else
            {
                json.WriteNull(name);
            }
        }

        public void WriteArray<T>(string name, IEnumerable<T> items, Action<T> writeItem)
        {
            json.WriteStartArray(name);
            foreach (T item in items)
            {
                writeItem(item);
                json.FlushIfFull();
            }

            json.WriteEndArray();
        }

        public void WriteObjects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) => json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

        public void WriteNames(string name, IEnumerable<string> names) => json.WriteArray(name, names, json.WriteStringValue);

        public void WriteNumbers(string name, IEnumerable<double> numbers) => json.WriteArray(name, numbers, json.WriteNumberValue);

        public void WriteRows(string name, int rows, int columns, Func<int, int, double> entry) => json.WriteArray(name, Enumerable.Range(0, rows), row =>
        {
            json.WriteStartArray();
            for (int column = 0; column < columns; column++)
            {
                // Adding 0 turns -0 into 0.
                json.WriteNumberValue(entry(row, column) + 0.0);
            }

            json.WriteEndArray();
        });

        private void FlushIfFull()
        {
            if (json.BytesPending > BufferSize)
            {
                json.Flush();
            }
        }
    }
}
