namespace H2Sync.Compiler.Emit.Controllers.C;

/// <summary>Writes the wire format in C. It works on words and shifts, so the processor's byte order and alignment do not matter.</summary>
internal static class WireSource
{
    // Integer arithmetic, because a processor with a single-precision unit would call a library to convert.
    private const string SingleConversions = """
        typedef char float_must_have_32_bits[sizeof(float) == 4 ? 1 : -1];

        /* Writes a float as a double; false unless it is finite. Below the normal range it becomes zero. */
        static bool put_real(uint8_t *bytes, const float *value)
        {
            uint32_t bits;
            memcpy(&bits, value, sizeof bits);
            uint32_t size = bits & 0x7FFFFFFFu;
            bool is_zero = size < 0x00800000u;
            put_word(bytes, is_zero ? 0u : bits << 29);
            put_word(bytes + 4, is_zero ? 0u : (bits - size) | ((size >> 3) + 0x38000000u));
            return size < 0x7F800000u;
        }

        /* Reads a double as the nearest float; false unless that is finite. Below the normal range it becomes zero. */
        static bool get_real(const uint8_t *bytes, float *value)
        {
            uint32_t low = get_word(bytes), high = get_word(bytes + 4);
            uint32_t size = high & 0x7FFFFFFFu, bits = 0u;
            if (size >= 0x38100000u)
            {
                /* Round to nearest, and a tie to even. */
                bits = (size - 0x38000000u) << 3 | low >> 29;
                bits += ((low & 0x1FFFFFFFu) + 0x0FFFFFFFu + (bits & 1u)) >> 29;
                if (size >= 0x47F00000u || bits >= 0x7F800000u)
                {
                    return false;
                }

                bits |= high - size;
            }

            memcpy(value, &bits, sizeof bits);
            return true;
        }
        """;

    private const string DoubleConversions = """
        /* Where a double is shorter, as on AVR, generate the code in single precision. */
        typedef char double_must_have_64_bits[sizeof(double) == 8 ? 1 : -1];

        /* Writes a double; false unless it is finite. */
        static bool put_real(uint8_t *bytes, const double *value)
        {
            uint64_t bits;
            memcpy(&bits, value, sizeof bits);
            put_word(bytes, (uint32_t)bits);
            put_word(bytes + 4, (uint32_t)(bits >> 32));
            return (bits >> 52 & 0x7FFu) != 0x7FFu;
        }

        /* Reads a double; false unless it is finite. */
        static bool get_real(const uint8_t *bytes, double *value)
        {
            uint64_t bits = (uint64_t)get_word(bytes + 4) << 32 | get_word(bytes);
            memcpy(value, &bits, sizeof bits);
            return (bits >> 52 & 0x7FFu) != 0x7FFu;
        }
        """;

    public static GeneratedFile Of(CNetwork network)
    {
        CodeWriter writer = network.Begin("Version 1 of the wire format. It is little-endian on every processor.");
        writer.Paragraph($$"""
            #include "{{network.SharedHeader}}"

            #include <string.h>

            /* 'H', '2', the version of the format, 0. */
            static const uint32_t magic = 0x{{WireFormat.Magic:X8}}u;

            static void put_word(uint8_t *bytes, uint32_t word)
            {
                for (size_t i = 0; i < 4; i++)
                {
                    bytes[i] = (uint8_t)(word >> 8 * i);
                }
            }

            static uint32_t get_word(const uint8_t *bytes)
            {
                return (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
            }
            """);
        writer.Paragraph(network.IsSingle ? SingleConversions : DoubleConversions);
        writer.Paragraph(Functions(network.Prefix, network.Macro, network.ReferenceSize));
        return new GeneratedFile($"{network.Prefix}_{CNetwork.SharedStem}.c", writer.ToString());
    }

    private static string At(int offset) => $"bytes + {Invariant.Integer(offset)}";

    private static string Functions(string prefix, string macro, string size) => $$"""
        size_t {{prefix}}_encode(const {{prefix}}_packet *packet, uint8_t bytes[{{macro}}_PACKET_SIZE])
        {
            put_word(bytes, magic);
            put_word({{At(WireFormat.SenderOffset)}}, packet->sender);
            put_word({{At(WireFormat.FingerprintOffset)}}, (uint32_t)({{macro}}_FINGERPRINT & 0xFFFFFFFFu));
            put_word({{At(WireFormat.FingerprintOffset + 4)}}, (uint32_t)({{macro}}_FINGERPRINT >> 32));
            put_word({{At(WireFormat.TickOffset)}}, (uint32_t)packet->tick);
            put_word({{At(WireFormat.TickOffset + 4)}}, (uint32_t)(packet->tick >> 32));
            for (size_t i = 0; i < {{size}}; i++)
            {
                if (!put_real({{At(WireFormat.ReferenceOffset)}} + 8 * i, &packet->reference[i]))
                {
                    return 0u;
                }
            }

            return packet->sender == 0u ? 0u : {{macro}}_PACKET_SIZE;
        }

        bool {{prefix}}_decode({{prefix}}_packet *packet, const uint8_t *bytes, size_t length)
        {
            if (length != {{macro}}_PACKET_SIZE
                || get_word(bytes) != magic
                || get_word({{At(WireFormat.SenderOffset)}}) == 0u
                || get_word({{At(WireFormat.FingerprintOffset)}}) != (uint32_t)({{macro}}_FINGERPRINT & 0xFFFFFFFFu)
                || get_word({{At(WireFormat.FingerprintOffset + 4)}}) != (uint32_t)({{macro}}_FINGERPRINT >> 32))
            {
                return false;
            }

            {{prefix}}_packet decoded;
            for (size_t i = 0; i < {{size}}; i++)
            {
                if (!get_real({{At(WireFormat.ReferenceOffset)}} + 8 * i, &decoded.reference[i]))
                {
                    return false;
                }
            }

            memcpy(packet->reference, decoded.reference, sizeof decoded.reference);
            packet->sender = get_word({{At(WireFormat.SenderOffset)}});
            packet->tick = (uint64_t)get_word({{At(WireFormat.TickOffset + 4)}}) << 32 | get_word({{At(WireFormat.TickOffset)}});
            return true;
        }
        """;
}
