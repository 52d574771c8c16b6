using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>Assembles a node's matrices from their blocks.</summary>
internal static class MatrixBlocks
{
    extension(FlatMatrix matrix)
    {
        /// <summary>The largest column sum of magnitudes.</summary>
        public double Norm1
        {
            get
            {
                double norm = 0;
                for (int column = 0; column < matrix.Columns; column++)
                {
                    double sum = 0;
                    for (int row = 0; row < matrix.Rows; row++)
                    {
                        sum += Math.Abs(matrix[row, column]);
                    }

                    norm = Math.Max(norm, sum);
                }

                return norm;
            }
        }

        public FlatMatrix Block(int row, int column, int rows, int columns)
        {
            var block = new FlatMatrix(rows, columns);
            for (int i = 0; i < rows; i++)
            {
                Array.Copy(matrix.Data, (row + i) * matrix.Columns + column, block.Data, i * columns, columns);
            }

            return block;
        }

        public void SetBlock(int row, int column, FlatMatrix block)
        {
            for (int i = 0; i < block.Rows && block.Columns > 0; i++)
            {
                Array.Copy(block.Data, i * block.Columns, matrix.Data, (row + i) * matrix.Columns + column, block.Columns);
            }
        }
    }
}
