package voc

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// deriveMaterials is 二(一), form M1: the VOC in new materials.
func deriveMaterials(b balance.Balance) {
	inputs := derive.SumOf(b.Rows("materials"), func(row derive.Record) derive.Term {
		content := row.Num("content_pct").Percent()
		usage := row.Num("usage_kg")

		// 3. VOCs 投入量 = VOCs 含量之重量百分比 × 原(物)料用量
		return row.Derive("input_kg", b.Clause("(一)3"), content.Times(usage))
	})

	// 4. I1 = Σ VOCs 投入量
	b.Part("materials").Derive("i1_kg", b.Clause("(一)4"), inputs)
}

// deriveRecovery is 二(二), form M2: the VOC that is recovered, and is then reused, stored or sold.
func deriveRecovery(b balance.Balance) {
	var reused, storedAndSold []derive.Term
	for row := range b.EachRow("recovery") {
		content := row.Num("content_pct").Percent()

		// 1. Where the record is of a volume, 回收量 = 體積 × 物種密度.
		volume := row.Num("recovered_l")
		density := row.Num("density_g_cm3")
		recovered := row.DeriveIf(derive.Given(volume.Node), "recovered_kg", b.Clause("(二)1"), volume.Times(density))

		// 6. VOCs 回收量 = VOCs 含量之重量百分比 × 回收量
		vocRecovered := row.Derive("content_recovered_kg", b.Clause("(二)6"), content.Times(recovered))

		// 7. VOCs 儲存量 = VOCs 含量之重量百分比 × 儲存量
		vocStored := row.Derive("content_stored_kg", b.Clause("(二)7"), content.Times(row.Num("stored_kg")))

		// 8. VOCs 售出量 = VOCs 含量之重量百分比 × 售出量
		vocSold := row.Derive("content_sold_kg", b.Clause("(二)8"), content.Times(row.Num("sold_kg")))

		// 9. VOCs 再生利用量 = VOCs 回收量 − VOCs 儲存量 − VOCs 售出量
		vocReused := row.Derive("content_reused_kg", b.Clause("(二)9"), vocRecovered.Minus(vocStored, vocSold))

		reused = append(reused, vocReused)
		storedAndSold = append(storedAndSold, derive.Sum(vocStored, vocSold))
	}

	// 10. I2 = Σ VOCs 再生利用量
	b.Part("recovery").Derive("i2_kg", b.Clause("(二)10"), derive.Sum(reused...))

	// 11. OR = Σ (VOCs 儲存量 + VOCs 售出量)
	b.Part("recovery").Derive("or_kg", b.Clause("(二)11"), derive.Sum(storedAndSold...))
}

// deriveWastewater is 二(四), form M4: the VOC in wastewater.
func deriveWastewater(b balance.Balance) {
	batches := derive.SumOf(b.Rows("wastewater"), func(row derive.Record) derive.Term {
		content := row.Num("content_pct").Percent()
		wastewater := row.Num("wastewater_kg")

		// 3. 廢水中 VOCs 含量 = 廢水量 × VOCs 含量之重量百分比
		return row.Derive("content_kg", b.Clause("(四)3"), content.Times(wastewater))
	})

	// 4. OW = Σ 廢水中 VOCs 含量
	b.Part("wastewater").Derive("ow_kg", b.Clause("(四)4"), batches)
}

// deriveWaste is 二(五), form M5: the VOC in waste and waste solvent.
// It returns the part of OS that lacks proof of disposal, which M7 must not deduct.
func deriveWaste(b balance.Balance) []wasteSplit {
	shipments := derive.SumOf(b.Rows("waste"), func(row derive.Record) derive.Term {
		content := row.Num("content_pct").Percent()
		waste := row.Num("waste_kg")

		// 3. VOCs 含量 = VOCs 含量之重量百分比 × 廢棄量. The item names the result only; M4 and M6 give the formula.
		return row.Derive("content_kg", b.Clause("(五)3"), content.Times(waste))
	})

	// 4. OS = Σ VOCs 含量. By 一(二)4, the sum may also leave out the shipments that lack proof of disposal.
	splits := splitByProof(b)
	os := b.Part("waste").Derive("os_kg", b.Clause("(五)4"), allOrProven(b, shipments, splits)...)

	if os.Formula != shipments {
		return nil // They are left out already.
	}
	return splits
}

// deriveProducts is 二(六), form M6: the VOC that stays in products.
func deriveProducts(b balance.Balance) {
	products := derive.SumOf(b.Rows("products"), func(row derive.Record) derive.Term {
		content := row.Num("content_pct").Percent()
		output := row.Num("output_kg")

		// 3. 產品中 VOCs 含量 = VOCs 含量之重量百分比 × 產量
		return row.Derive("content_kg", b.Clause("(六)3"), content.Times(output))
	})

	// 4. OP = Σ 產品中 VOCs 含量
	b.Part("products").Derive("op_kg", b.Clause("(六)4"), products)
}
